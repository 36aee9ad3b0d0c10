import type { Format } from '../format.js';

export const SPREAD_FORMATS: readonly Format[] = [];
