import { couponFromForwards } from './currency.js';
import { di1Curve } from './di1.js';
import { dollarFuturesCurve } from './dollar-futures.js';
import { bootstrappedCurve, federalSpreadCurve } from './federal.js';
import { publishedCurve, svenssonCurve } from './published.js';

export const MARKET_CURVE_METHODS = [
  di1Curve,
  publishedCurve,
  svenssonCurve,
  bootstrappedCurve,
  federalSpreadCurve,
  dollarFuturesCurve,
  couponFromForwards,
];
