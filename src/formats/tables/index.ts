import type { Format } from '../format.js';
import { holdingsTable } from './holdings.js';
import { observationsTable } from './observations.js';
import { quotesTable } from './quotes.js';
import { seriesTable } from './series.js';
import { verticesTable } from './vertices.js';
import { volatilitiesTable } from './volatilities.js';

/** From the most particular header to the loosest. */
export const TABLE_FORMATS: readonly Format[] = [
  holdingsTable,
  observationsTable,
  verticesTable,
  volatilitiesTable,
  quotesTable,
  seriesTable,
];
