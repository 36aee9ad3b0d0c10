import type { StoreArea } from '../area.js';

export const BOOK_STORE: StoreArea = { entities: [], datasets: [] };
