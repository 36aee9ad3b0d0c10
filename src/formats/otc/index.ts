import type { Format } from '../format.js';

export const OTC_FORMATS: readonly Format[] = [];
