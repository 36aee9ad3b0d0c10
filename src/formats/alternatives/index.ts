import type { Format } from '../format.js';

export const ALTERNATIVE_FORMATS: readonly Format[] = [];
