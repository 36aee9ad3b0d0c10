import type { StoreArea } from '../area.js';

export const ACCESS_STORE: StoreArea = { entities: [], datasets: [] };
