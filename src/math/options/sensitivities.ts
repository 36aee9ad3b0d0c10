import { findRoot } from '../solver.js';
import { blackScholes, deviationOf, type Greeks, type OptionInputs } from './european.js';

export type OptionFormula = (option: OptionInputs) => number;

/** The highest volatility that is searched for: 1000% a year. */
const MOST_VOLATILITY = 10;

/** The `step` for a tree's Greeks. */
export const TREE_STEP = 0.05;

/**
 * The volatility at which a formula gives a premium. Undefined when none does, or when the premium holds no
 * time value and so says nothing of it.
 * @param formula must rise with the volatility
 */
export function impliedVolatility(
  option: Omit<OptionInputs, 'volatility'>,
  premium: number,
  formula: OptionFormula = blackScholes,
): number | undefined {
  const excess = (volatility: number): number => formula({ ...option, volatility }) - premium;
  return excess(0) < -1e-12 * option.underlying ? findRoot(excess, 0, MOST_VOLATILITY) : undefined;
}

/**
 * Delta and gamma by central differences.
 * @param step the share of a deviation to move by: a tree needs a wide one, to see past its own nodes
 * @param edge a price that the move must not cross, such as a barrier
 */
export function spotSensitivities(
  formula: OptionFormula,
  option: OptionInputs,
  step = 1e-4,
  edge = 0,
): Pick<Greeks, 'delta' | 'gamma'> {
  const { underlying } = option;
  const move = underlying * step * Math.min(Math.max(deviationOf(option), 0.01), 1);
  const centre =
    Math.abs(underlying - edge) > move ? underlying : underlying + (underlying < edge ? -2 : 2) * move;
  const at = (shift: number): number => formula({ ...option, underlying: centre + shift });
  const [below, above] = [at(-move), at(move)];
  return { delta: (above - below) / (2 * move), gamma: (above - 2 * at(0) + below) / move ** 2 };
}

/** The slope of a formula along one input that cannot fall below `floor`. */
export function slopeAlong(
  formula: OptionFormula,
  option: OptionInputs,
  input: 'volatility' | 'years' | 'rate',
  move: number,
  floor = -Infinity,
): number {
  const [low, high] = [Math.max(option[input] - move, floor), option[input] + move];
  return (formula({ ...option, [input]: high }) - formula({ ...option, [input]: low })) / (high - low);
}

/** The Greeks of any formula, by differences. `step` and `edge` are those of `spotSensitivities`. */
export function numericGreeks(formula: OptionFormula, option: OptionInputs, step = 1e-4, edge = 0): Greeks {
  return {
    ...spotSensitivities(formula, option, step, edge),
    vega: slopeAlong(formula, option, 'volatility', step / 10, 0),
    theta: option.years > 0 ? -slopeAlong(formula, option, 'years', option.years * step, 0) : 0,
    rho: slopeAlong(formula, option, 'rate', step / 100),
  };
}
