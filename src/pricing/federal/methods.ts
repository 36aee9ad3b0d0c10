import { federalInterpolation } from './interpolated-rate.js';
import { federalLastDifferential } from './last-differential.js';
import { federalLastRate } from './last-rate.js';
import { federalPool } from './pooled-rate.js';
import { federalPu } from './published-price.js';
import { federalRate } from './published-rate.js';

export const FEDERAL_METHODS = [
  federalRate,
  federalPu,
  federalInterpolation,
  federalLastRate,
  federalLastDifferential,
  federalPool,
];
