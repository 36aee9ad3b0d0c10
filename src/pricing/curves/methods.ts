import { couponFromForwards } from './currency.js';
import { crossForwards } from './cross-forwards.js';
import { di1Curve } from './di1.js';
import { dollarFuturesCurve } from './dollar-futures.js';
import { bootstrappedCurve, federalSpreadCurve } from './federal.js';
import { publishedCurve, svenssonCurve } from './published.js';
import { sofrFuturesCurve } from './sofr-futures.js';

export const MARKET_CURVE_METHODS = [
  di1Curve,
  publishedCurve,
  svenssonCurve,
  bootstrappedCurve,
  federalSpreadCurve,
  dollarFuturesCurve,
  couponFromForwards,
  crossForwards,
  sofrFuturesCurve,
];
