import type { DemoPart } from '../part.js';

export const BOOK_DEMO: readonly DemoPart[] = [];
