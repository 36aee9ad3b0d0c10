import type { Format } from '../format.js';

export const BOOK_FORMATS: readonly Format[] = [];
