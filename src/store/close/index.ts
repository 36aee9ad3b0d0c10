import type { StoreArea } from '../area.js';

export const CLOSE_STORE: StoreArea = { entities: [], datasets: [] };
