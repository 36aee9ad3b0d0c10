import type { Format } from '../format.js';

export const CUSTODY_FORMATS: readonly Format[] = [];
