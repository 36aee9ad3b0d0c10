import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { knocksIn, touches, type Barrier } from './barrier.js';
import { signOf, type OptionRight } from './european.js';

export const MAX_PATHS = 1_000_000;
/** Paths times days, so that no option holds up a request for more than about a second. */
export const MAX_PATH_STEPS = 10_000_000;

export interface Payoff {
  right: OptionRight;
  strike: number;
  /** The price beyond which it grows no more. */
  limit?: number | undefined;
  /** Makes it cash-or-nothing. */
  payout?: number | undefined;
}

export function payoffAt({ right, strike, limit, payout }: Payoff, price: number): number {
  const gain = Math.max(signOf(right) * (price - strike), 0);
  if (payout !== undefined) return gain > 0 ? payout : 0;
  return limit === undefined ? gain : Math.min(gain, Math.abs(limit - strike));
}

/** A day that is still to come. The last is the expiry. */
export interface PathDay {
  years: number;
  /** The underlying's forward for the day. */
  forward: number;
  discount: number;
  isAveraged?: boolean | undefined;
  /** A barrier that is not continuous is looked at on this day. */
  isWatched?: boolean | undefined;
  autocall?: { trigger: number; amount: number } | undefined;
}

export interface PathOption extends Payoff {
  underlying: number;
  volatility: number;
  days: readonly PathDay[];
  /** Not touched so far. */
  barrier?: (Barrier & { isContinuous: boolean }) | undefined;
  /** Makes it Asian: the closes that are already fixed. */
  fixings?: readonly number[] | undefined;
}

export interface Simulation {
  premium: number;
  standardError: number;
  /** How many were run, within the limits. */
  paths: number;
}

/** Fills an array with independent normal draws, by Marsaglia's polar method. */
function normalDraws(seed: number): (into: Float64Array) => void {
  const generator = xoroshiro128plus(seed);
  // A small seed leaves the first outputs poorly mixed.
  generator.jump();
  let spare: number | undefined;
  const next = (): number => {
    const kept = spare;
    spare = undefined;
    if (kept !== undefined) return kept;
    for (;;) {
      const x = 2 * uniformFloat64(generator) - 1;
      const y = 2 * uniformFloat64(generator) - 1;
      const radius = x * x + y * y;
      if (radius >= 1 || radius === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      spare = y * scale;
      return x * scale;
    }
  };
  return (into) => {
    for (let index = 0; index < into.length; index++) into[index] = next();
  };
}

/** The discounted payoff of the path that some draws give, or of its mirror image. */
function pathValuer(option: PathOption): (draws: Float64Array, mirror: 1 | -1) => number {
  const { right, underlying, volatility, days, barrier, fixings } = option;
  const discount = days.at(-1)?.discount ?? 1;
  const steps = days.map((day, index) => {
    const before = days[index - 1] ?? { years: 0, forward: underlying, discount: 1 };
    const variance = volatility ** 2 * (day.years - before.years);
    const drift = Math.log(day.forward / before.forward) - variance / 2;
    // A continuous touch falls somewhere within the step.
    const atTouch = barrier?.isContinuous ? Math.sqrt(before.discount * day.discount) : day.discount;
    const rebateDiscount = barrier?.rebateAtExpiry ? discount : atTouch;
    return { day, variance, deviation: Math.sqrt(variance), drift, rebateDiscount };
  });
  const [sign, isIn] = [signOf(right), barrier !== undefined && knocksIn(barrier.kind)];
  const [start, logLevel, rebate] = [
    Math.log(underlying),
    Math.log(barrier?.level ?? 1),
    barrier?.rebate ?? 0,
  ];
  const fixed = fixings?.reduce((total, close) => total + close, 0) ?? 0;
  const averaged = (fixings?.length ?? 0) + days.filter(({ isAveraged }) => isAveraged).length;

  return (draws, mirror) => {
    let [logPrice, price, total, untouched, value, index] = [start, underlying, fixed, 1, 0, 0];
    for (const { day, variance, deviation, drift, rebateDiscount } of steps) {
      const before = logPrice;
      logPrice += drift + deviation * mirror * (draws[index++] ?? 0);
      price = Math.exp(logPrice);
      if (barrier && untouched > 0 && (barrier.isContinuous || day.isWatched)) {
        // The Brownian bridge gives the chance of a touch between two prices that are both clear of it.
        const chance = touches(barrier, price)
          ? 1
          : barrier.isContinuous && variance > 0
            ? Math.exp((-2 * (before - logLevel) * (logPrice - logLevel)) / variance)
            : 0;
        if (!isIn) value += untouched * chance * rebate * rebateDiscount;
        untouched *= 1 - chance;
      }
      if (day.autocall && sign * (price - day.autocall.trigger) >= 0)
        return value + (isIn ? 1 : untouched) * day.autocall.amount * day.discount;
      if (day.isAveraged) total += price;
    }
    const payoff = payoffAt(option, fixings ? total / averaged : price);
    return value + discount * (isIn ? (1 - untouched) * payoff + untouched * rebate : untouched * payoff);
  };
}

/** Lognormal paths in antithetic pairs. The same seed gives the same result. */
export function simulateOption(option: PathOption, paths: number, seed: number): Simulation {
  const allowed = Math.min(paths, MAX_PATHS, MAX_PATH_STEPS / Math.max(option.days.length, 1));
  const pairs = Math.max(Math.floor(allowed / 2), 2);
  const [draw, valueOf, draws] = [
    normalDraws(seed),
    pathValuer(option),
    new Float64Array(option.days.length),
  ];
  let [mean, squares] = [0, 0];
  for (let count = 1; count <= pairs; count++) {
    draw(draws);
    const value = (valueOf(draws, 1) + valueOf(draws, -1)) / 2;
    const gap = value - mean;
    mean += gap / count;
    squares += gap * (value - mean);
  }
  return { premium: mean, standardError: Math.sqrt(squares / (pairs - 1) / pairs), paths: 2 * pairs };
}
