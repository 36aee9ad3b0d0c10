import { anbimaFederalBonds } from './anbima/federal-bonds.js';
import { anbimaVna } from './anbima/vna.js';
import { cotahist } from './b3/cotahist.js';
import type { Format } from './format.js';
import { holdingsTable } from './tables/holdings.js';

/** The first that recognises a file reads it, so publishers' layouts come before the looser typed tables. */
export const FORMATS: readonly Format[] = [
  // One format a line.
  cotahist,
  anbimaFederalBonds,
  anbimaVna,
  holdingsTable,
];
