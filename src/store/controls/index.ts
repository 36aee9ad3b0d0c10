import type { StoreArea } from '../area.js';

export const CONTROL_STORE: StoreArea = { entities: [], datasets: [] };
