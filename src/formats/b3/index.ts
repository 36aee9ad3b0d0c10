import type { Format } from '../format.js';
import { cotahist } from './cotahist.js';
import { indexReport } from './index-report.js';
import { indicators } from './indicators.js';
import { priceReport } from './price-report.js';
import { swapRates } from './swap-rates.js';
import { volatilitySurfaces } from './volatility-surfaces.js';

export const B3_FORMATS: readonly Format[] = [
  cotahist,
  priceReport,
  indexReport,
  swapRates,
  volatilitySurfaces,
  indicators,
];
