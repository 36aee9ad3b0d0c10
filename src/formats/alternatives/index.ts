import type { Format } from '../format.js';
import { appraisalsTable } from './appraisals.js';
import {
  fundQuotasTable,
  offshoreBondsTable,
  offshoreSecuritiesTable,
  privateAssetsTable,
} from './instruments.js';
import { listingDetailsTable } from './listing-details.js';

export const ALTERNATIVE_FORMATS: readonly Format[] = [
  fundQuotasTable,
  offshoreSecuritiesTable,
  offshoreBondsTable,
  privateAssetsTable,
  appraisalsTable,
  listingDetailsTable,
];
