import type { Format } from '../format.js';
import { anbimaDebentures, anbimaReceivables } from './anbima-credit.js';
import { defaultsTable, overdueBandsTable } from './default-tables.js';
import { assessmentsTable, issuersTable, ratingsTable, scorecardTable } from './issuer-tables.js';
import { sndTrades, tradesTable } from './trades.js';

export const SPREAD_FORMATS: readonly Format[] = [
  anbimaDebentures,
  anbimaReceivables,
  sndTrades,
  tradesTable,
  ratingsTable,
  scorecardTable,
  assessmentsTable,
  issuersTable,
  defaultsTable,
  overdueBandsTable,
];
