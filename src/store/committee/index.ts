import type { StoreArea } from '../area.js';

export const COMMITTEE_STORE: StoreArea = { entities: [], datasets: [] };
