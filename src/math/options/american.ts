import { blackScholes, deviationOf, intrinsicValue, type OptionInputs } from './european.js';

const STEPS = 256;
/** Nodes further than this many deviations from the forward carry no weight. */
const REACH = 7;

/** A put on a binomial tree that follows the forward, so that its chances are valid at any volatility. */
function putOnTree(put: OptionInputs, steps: number): number {
  const { underlying, strike, years, rate, carryYield, volatility } = put;
  const dt = years / steps;
  const jump = volatility * Math.sqrt(dt);
  const drift = (rate - carryYield) * dt;
  const discount = Math.exp(-rate * dt);
  const up = discount / (1 + Math.exp(jump));
  const down = discount - up;
  const spacing = Math.exp(2 * jump);
  const width = Math.ceil((REACH * Math.sqrt(steps) + jump * steps) / 2);
  const values = new Float64Array(steps + 1);
  const priceAt = (step: number, node: number): number =>
    underlying * Math.exp(drift * step + jump * (2 * node - step));
  // The closed form over the last step smooths the kink, which lets the error be extrapolated away.
  for (let node = 0; node < steps; node++) {
    const price = priceAt(steps - 1, node);
    const forward = price * Math.exp(drift);
    const isNearStrike = Math.abs(Math.log(forward / strike)) < jump * (REACH + jump);
    const held = isNearStrike
      ? blackScholes({ ...put, underlying: price, years: dt })
      : discount * (strike - forward);
    values[node] = Math.max(held, strike - price, 0);
  }
  for (let step = steps - 2; step >= 0; step--) {
    const first = Math.max((step >> 1) - width, 0);
    const last = Math.min((step >> 1) + width, step);
    let price = priceAt(step, first);
    let below = values[first] ?? 0;
    for (let node = first; node <= last; node++) {
      const above = values[node + 1] ?? 0;
      const held = down * below + up * above;
      values[node] = held > strike - price ? held : strike - price;
      below = above;
      price *= spacing;
    }
  }
  return values[0] ?? 0;
}

/** With no volatility, the best day is now, at expiry, or where the two discounted legs fall equally fast. */
function putOnCertainPath({ underlying, strike, years, rate, carryYield }: OptionInputs): number {
  const turn = Math.log((carryYield * underlying) / (rate * strike)) / (carryYield - rate);
  const times = turn > 0 && turn < years ? [0, turn, years] : [0, years];
  return Math.max(
    0,
    ...times.map((t) => strike * Math.exp(-rate * t) - underlying * Math.exp(-carryYield * t)),
  );
}

/** Exercise on any day, by two binomial trees and Richardson's extrapolation. */
export function americanOption(option: OptionInputs): number {
  const { right, underlying, strike, rate, carryYield } = option;
  // A call is the put with the roles of the asset and the cash exchanged.
  const put: OptionInputs =
    right === 'PUT'
      ? option
      : {
          ...option,
          right: 'PUT',
          underlying: strike,
          strike: underlying,
          rate: carryYield,
          carryYield: rate,
        };
  const european = blackScholes(option);
  if (put.strike === 0 || (put.rate <= 0 && put.carryYield >= 0)) return european;
  if (deviationOf(option) === 0 || put.underlying === 0) return putOnCertainPath(put);
  const extrapolated = 2 * putOnTree(put, STEPS) - putOnTree(put, STEPS / 2);
  return Math.max(extrapolated, european, intrinsicValue(right, underlying, strike));
}
