import { fetchedBy, type StoreArea } from '../area.js';
import { CloseBatchRow, CloseHoldRow, CloseRunRow, LineagePartRow } from './entities.js';
import { PLAIN_STATEMENTS, plainStatements } from './statements.js';

export const CLOSE_STORE: StoreArea = {
  entities: [LineagePartRow, CloseRunRow, CloseBatchRow, CloseHoldRow],
  datasets: [fetchedBy(PLAIN_STATEMENTS, plainStatements)],
};
