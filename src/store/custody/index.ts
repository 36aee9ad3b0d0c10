import type { StoreArea } from '../area.js';

export const CUSTODY_STORE: StoreArea = { entities: [], datasets: [] };
