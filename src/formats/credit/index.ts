import type { Format } from '../format.js';

export const CREDIT_FORMATS: readonly Format[] = [];
