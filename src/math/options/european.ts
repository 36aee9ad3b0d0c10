import { normalCdf, normalDensity } from './normal.js';

export const OPTION_RIGHTS = ['CALL', 'PUT'] as const;
export type OptionRight = (typeof OPTION_RIGHTS)[number];

/** Rates and volatility are fractions a year, and rates are continuously compounded. */
export interface OptionInputs {
  right: OptionRight;
  underlying: number;
  strike: number;
  years: number;
  rate: number;
  /** A dividend yield or a foreign rate. Equal to `rate` when the underlying is a forward or a future. */
  carryYield: number;
  volatility: number;
}

/** Derivatives of the premium: vega and rho for a change of 1 (100 points), theta for a year gone by. */
export interface Greeks {
  delta: number;
  gamma: number;
  vega: number;
  theta: number;
  rho: number;
}

export const signOf = (right: OptionRight): 1 | -1 => (right === 'CALL' ? 1 : -1);

export function intrinsicValue(right: OptionRight, underlying: number, strike: number): number {
  return Math.max(signOf(right) * (underlying - strike), 0);
}

export function deviationOf({ volatility, years }: OptionInputs): number {
  return volatility * Math.sqrt(years);
}

/** With no deviation left, its limit: infinite, or zero at the money. */
function d1Of(option: OptionInputs): number {
  const { underlying, strike, years, rate, carryYield } = option;
  const moneyness = Math.log(underlying / strike) + (rate - carryYield) * years;
  const deviation = deviationOf(option);
  return (moneyness === 0 ? 0 : moneyness / deviation) + deviation / 2;
}

/** Black-Scholes with a continuous yield. */
export function blackScholes(option: OptionInputs): number {
  const { right, underlying, strike, years, rate, carryYield } = option;
  const [sign, d1] = [signOf(right), d1Of(option)];
  const asset = underlying * Math.exp(-carryYield * years) * normalCdf(sign * d1);
  const cash = strike * Math.exp(-rate * years) * normalCdf(sign * (d1 - deviationOf(option)));
  return Math.max(sign * (asset - cash), 0);
}

/** `underlying` is the forward. */
export function black76(option: Omit<OptionInputs, 'carryYield'>): number {
  return blackScholes({ ...option, carryYield: option.rate });
}

/** `carryYield` is the foreign rate. */
export function garmanKohlhagen(option: OptionInputs): number {
  return blackScholes(option);
}

/** Pays `payout` if it ends in the money. Ending on the strike pays nothing. */
export function cashOrNothing(option: OptionInputs, payout: number): number {
  const deviation = deviationOf(option);
  const distance = signOf(option.right) * (d1Of(option) - deviation);
  const chance = deviation > 0 ? normalCdf(distance) : Number(distance > 0);
  return payout * Math.exp(-option.rate * option.years) * chance;
}

export function cashOrNothingDelta(option: OptionInputs, payout: number): number {
  const deviation = deviationOf(option);
  if (deviation === 0) return 0;
  const density = normalDensity(d1Of(option) - deviation) / (option.underlying * deviation);
  return signOf(option.right) * payout * Math.exp(-option.rate * option.years) * density;
}

/** Of `blackScholes`. Rho holds `carryYield` still. With no deviation left, gamma is zero. */
export function europeanGreeks(option: OptionInputs): Greeks {
  const { right, underlying, strike, years, rate, carryYield, volatility } = option;
  const [sign, d1, deviation] = [signOf(right), d1Of(option), deviationOf(option)];
  const carry = Math.exp(-carryYield * years);
  const delta = sign * carry * normalCdf(sign * d1);
  const cash = sign * strike * Math.exp(-rate * years) * normalCdf(sign * (d1 - deviation));
  const density = carry * normalDensity(d1);
  const gamma = deviation > 0 ? density / (underlying * deviation) : 0;
  return {
    delta,
    gamma,
    vega: underlying * density * Math.sqrt(years),
    theta: carryYield * underlying * delta - rate * cash - (gamma * (underlying * volatility) ** 2) / 2,
    rho: years * cash,
  };
}
