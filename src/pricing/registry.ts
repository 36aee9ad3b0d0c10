import { ALTERNATIVE_METHODS } from './alternatives/methods.js';
import { CREDIT_METHODS } from './credit/methods.js';
import { CURRENCY_METHODS } from './currency/methods.js';
import { MARKET_CURVE_METHODS } from './curves/methods.js';
import { CUSTODY_METHODS } from './custody/methods.js';
import { DERIVATIVE_METHODS } from './derivatives/methods.js';
import { FEDERAL_METHODS } from './federal/methods.js';
import { LISTED_METHODS } from './listed/methods.js';
import { OTC_METHODS } from './otc/methods.js';
import { DEFAULT_ADJUSTMENTS, SPREAD_CURVE_METHODS, SPREAD_METHODS } from './spreads/methods.js';
import { committeeHaircut } from './committee-haircut.js';
import { committeePrice } from './committee-price.js';
import type { Described } from './method.js';

function byCode<T extends Described>(methods: readonly T[]): ReadonlyMap<string, T> {
  const registry = new Map(methods.map((method) => [method.code, method]));
  if (registry.size < methods.length) throw new Error('two methods share a code');
  return registry;
}

// Everything that a policy step can name.
export const METHODS = byCode([
  committeePrice,
  ...FEDERAL_METHODS,
  ...LISTED_METHODS,
  ...CREDIT_METHODS,
  ...SPREAD_METHODS,
  ...DERIVATIVE_METHODS,
  ...OTC_METHODS,
  ...ALTERNATIVE_METHODS,
  ...CUSTODY_METHODS,
]);
export const ADJUSTMENT_REGISTRY = byCode([committeeHaircut, ...DEFAULT_ADJUSTMENTS]);
export const CURVE_REGISTRY = byCode([...MARKET_CURVE_METHODS, ...SPREAD_CURVE_METHODS]);
export const CURRENCY_REGISTRY = byCode(CURRENCY_METHODS);
