import type { Format } from '../format.js';

export const DERIVATIVE_FORMATS: readonly Format[] = [];
