import type { Format } from '../format.js';
import { anbimaCurves } from './curves.js';
import { anbimaFederalBonds } from './federal-bonds.js';
import { anbimaHolidays } from './holidays.js';
import { anbimaVna } from './vna.js';

export const ANBIMA_FORMATS: readonly Format[] = [
  anbimaFederalBonds,
  anbimaVna,
  anbimaCurves,
  anbimaHolidays,
];
