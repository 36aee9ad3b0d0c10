import type { Format } from '../format.js';

export const OFFICIAL_FORMATS: readonly Format[] = [];
