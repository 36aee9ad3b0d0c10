import type { StoreArea } from '../area.js';
import { CloseBatchRow, CloseHoldRow, CloseRunRow, LineagePartRow } from './entities.js';

export const CLOSE_STORE: StoreArea = {
  entities: [LineagePartRow, CloseRunRow, CloseBatchRow, CloseHoldRow],
  datasets: [],
};
