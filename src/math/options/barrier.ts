import { blackScholes, deviationOf, signOf, type OptionInputs } from './european.js';
import { logNormalCdf, normalCdf } from './normal.js';

export const BARRIER_KINDS = ['UP_IN', 'UP_OUT', 'DOWN_IN', 'DOWN_OUT'] as const;
export type BarrierKind = (typeof BARRIER_KINDS)[number];

export interface Barrier {
  kind: BarrierKind;
  level: number;
  /** Paid at the touch by a knock-out, and at expiry by a knock-in that was never touched. */
  rebate: number;
  /** A knock-out's rebate waits for the expiry too. */
  rebateAtExpiry?: boolean | undefined;
}

export const isUp = (kind: BarrierKind): boolean => kind === 'UP_IN' || kind === 'UP_OUT';
export const knocksIn = (kind: BarrierKind): boolean => kind === 'UP_IN' || kind === 'DOWN_IN';

export function touches({ kind, level }: Pick<Barrier, 'kind' | 'level'>, price: number): boolean {
  return isUp(kind) ? price >= level : price <= level;
}

/** Below this the formulas' exponents lose their digits, and the path is as good as certain. */
const LEAST_DEVIATION = 1e-7;
const SIMPSON_STEPS = 400;

/** e^power × N(x), where one factor may overflow as the other vanishes. */
const scaled = (power: number, x: number): number => Math.exp(power + logNormalCdf(x));

interface Walk {
  /** 1 for a barrier below, −1 for one above. */
  side: number;
  /** ln(barrier / underlying). */
  distance: number;
  /** The drift of the logarithm, over the variance. */
  mu: number;
}

function touchChance({ side, distance, mu }: Walk, deviation: number): number {
  return (
    normalCdf(side * (distance / deviation - mu * deviation)) +
    scaled(2 * mu * distance, side * (distance / deviation + mu * deviation))
  );
}

/** The value of 1 paid at the touch. */
function paidAtTouch(option: OptionInputs, walk: Walk): number {
  const { rate, years, volatility } = option;
  const { side, distance, mu } = walk;
  const deviation = deviationOf(option);
  const squared = mu * mu + (2 * rate) / volatility ** 2;
  if (squared >= 0) {
    const term = (lambda: number): number =>
      scaled((mu + lambda) * distance, side * (distance / deviation + lambda * deviation));
    return term(Math.sqrt(squared)) + term(-Math.sqrt(squared));
  }
  // A negative rate can leave no real closed form: integrate by parts, over the root of the time.
  let integral = 0;
  for (let step = 1; step <= SIMPSON_STEPS; step++) {
    const root = step / SIMPSON_STEPS;
    const weight = step === SIMPSON_STEPS ? 1 : 2 + 2 * (step % 2);
    integral += weight * 2 * root * Math.exp(-rate * years * root ** 2) * touchChance(walk, deviation * root);
  }
  return (
    Math.exp(-rate * years) * touchChance(walk, deviation) + (rate * years * integral) / (3 * SIMPSON_STEPS)
  );
}

/** The payoff's value over the paths that never touch: those that end on the live side, less their reflections. */
function survivingValue(option: OptionInputs, level: number, { side, distance, mu }: Walk): number {
  const { right, underlying, strike, years, rate, carryYield } = option;
  const [sign, deviation] = [signOf(right), deviationOf(option)];
  const beyond = (edge: number, shift: number): number => {
    const d2 = (Math.log(underlying / edge) + shift) / deviation + mu * deviation;
    return (
      underlying * scaled((mu + 1) * shift - carryYield * years, side * (d2 + deviation)) -
      strike * scaled(mu * shift - rate * years, side * d2)
    );
  };
  const surviving = (edge: number): number => sign * (beyond(edge, 0) - beyond(edge, 2 * distance));
  const inner = side * (strike - level) > 0 ? strike : level;
  return Math.max(sign === side ? surviving(inner) : surviving(level) - surviving(inner), 0);
}

function onCertainPath(option: OptionInputs, barrier: Barrier): number {
  const { underlying, years, rate, carryYield } = option;
  const isTouched = touches(barrier, underlying * Math.exp((rate - carryYield) * years));
  if (isTouched === knocksIn(barrier.kind)) return blackScholes(option);
  const paidAt =
    isTouched && !barrier.rebateAtExpiry ? Math.log(barrier.level / underlying) / (rate - carryYield) : years;
  return barrier.rebate * Math.exp(-rate * paidAt);
}

/** The eight single barriers, watched continuously (Reiner and Rubinstein). At or past the barrier, it is touched now. */
export function barrierOption(option: OptionInputs, barrier: Barrier): number {
  const { underlying, years, rate, carryYield, volatility } = option;
  const { kind, level, rebate, rebateAtExpiry } = barrier;
  const atExpiry = rebate * Math.exp(-rate * years);
  if (touches(barrier, underlying))
    return knocksIn(kind) ? blackScholes(option) : rebateAtExpiry ? atExpiry : rebate;
  const deviation = deviationOf(option);
  if (deviation < LEAST_DEVIATION) return onCertainPath(option, barrier);
  const walk = {
    side: isUp(kind) ? -1 : 1,
    distance: Math.log(level / underlying),
    mu: (rate - carryYield) / volatility ** 2 - 0.5,
  };
  const surviving = survivingValue(option, level, walk);
  if (!knocksIn(kind)) {
    if (rebate === 0) return surviving;
    return (
      surviving +
      (rebateAtExpiry ? atExpiry * touchChance(walk, deviation) : rebate * paidAtTouch(option, walk))
    );
  }
  const untouched = Math.max(1 - touchChance(walk, deviation), 0);
  return Math.max(blackScholes(option) - surviving, 0) + atExpiry * untouched;
}
