import type { Format } from '../format.js';
import { equityPremiums } from './equity-premiums.js';
import { futureContractsTable } from './future-contracts-table.js';
import { optionsTable } from './options-table.js';
import { referencePremiums } from './reference-premiums.js';

export const DERIVATIVE_FORMATS: readonly Format[] = [
  referencePremiums,
  equityPremiums,
  optionsTable,
  futureContractsTable,
];
