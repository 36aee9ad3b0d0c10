import { CUSTODIAN_STATEMENT } from '../../funds/custody/statement.js';
import { CUSTODIAN_PRICES } from '../../pricing/custody/prices.js';
import { fetchedBy, type StoreArea } from '../area.js';
import { custodianPrices, CustodianStatementRow, statementOn } from './statements.js';

export const CUSTODY_STORE: StoreArea = {
  entities: [CustodianStatementRow],
  datasets: [fetchedBy(CUSTODIAN_STATEMENT, statementOn), fetchedBy(CUSTODIAN_PRICES, custodianPrices)],
};
