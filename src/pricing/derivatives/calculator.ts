import { americanOption } from '../../math/options/american.js';
import {
  BARRIER_KINDS,
  barrierOption,
  knocksIn,
  touches,
  type Barrier,
  type BarrierKind,
} from '../../math/options/barrier.js';
import {
  black76,
  blackScholes,
  cashOrNothing,
  cashOrNothingDelta,
  europeanGreeks,
  OPTION_RIGHTS,
  type Greeks,
  type OptionInputs,
  type OptionRight,
} from '../../math/options/european.js';
import {
  impliedVolatility,
  numericGreeks,
  spotSensitivities,
  TREE_STEP,
  type OptionFormula,
} from '../../math/options/sensitivities.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';

export const OPTION_MODELS = [
  'BLACK_SCHOLES',
  'BLACK_76',
  'GARMAN_KOHLHAGEN',
  'BARRIER',
  'CASH_OR_NOTHING',
  'AMERICAN',
] as const;
export type OptionModel = (typeof OPTION_MODELS)[number];

type Figure = number | string | { toNumber(): number };

/** Rates and volatility are in percent a year, and rates are continuously compounded. */
export interface OptionModelInput {
  model: OptionModel;
  right: OptionRight;
  /** The forward, for BLACK_76. */
  underlying: Figure;
  strike: Figure;
  years: Figure;
  rate: Figure;
  /** A dividend yield or a foreign rate. BLACK_76 has none. */
  carryYield?: Figure | null;
  volatility: Figure;
  barrierKind?: BarrierKind | null;
  barrier?: Figure | null;
  rebate?: Figure | null;
  payout?: Figure | null;
}

const LARGEST = 1e18;
const SMALLEST = 1e-18;

function within(figure: Figure | null | undefined, name: string, least: number, most = LARGEST): number {
  if (figure == null) throw invalidInput(`${name} is needed`);
  const value =
    typeof figure === 'number'
      ? figure
      : (typeof figure === 'string' ? parseDecimal(figure) : figure).toNumber();
  if (value >= least && value <= most) return value;
  const range =
    most < LARGEST || value > most ? `from ${least} to ${most}` : least > 0 ? 'above zero' : 'zero or more';
  throw invalidInput(`${name} must be ${range}, got ${value}`);
}

function oneOf<T extends string>(value: T | null | undefined, name: string, values: readonly T[]): T {
  if (value != null && values.includes(value)) return value;
  throw invalidInput(
    `${name} must be one of ${values.join(', ')}${value == null ? '' : `, got ${quoted(value)}`}`,
  );
}

function inputsOf(input: OptionModelInput): OptionInputs {
  const model = oneOf(input.model, 'model', OPTION_MODELS);
  if (model !== 'BARRIER' && (input.barrierKind ?? input.barrier) != null)
    throw invalidInput(`${model} takes no barrier: use BARRIER`);
  if (model !== 'CASH_OR_NOTHING' && input.payout != null)
    throw invalidInput(`${model} takes no payout: use CASH_OR_NOTHING`);
  const rate = within(input.rate, 'rate', -100, 500) / 100;
  return {
    right: oneOf(input.right, 'right', OPTION_RIGHTS),
    underlying: within(input.underlying, 'underlying', SMALLEST),
    strike: within(input.strike, 'strike', SMALLEST),
    years: within(input.years, 'years', 0, 100),
    rate,
    carryYield: model === 'BLACK_76' ? rate : within(input.carryYield ?? 0, 'carryYield', -100, 500) / 100,
    volatility: within(input.volatility, 'volatility', 0, 1000) / 100,
  };
}

function barrierOf({ barrierKind, barrier, rebate }: OptionModelInput): Barrier {
  return {
    kind: oneOf(barrierKind, 'barrierKind', BARRIER_KINDS),
    level: within(barrier, 'barrier', SMALLEST),
    rebate: within(rebate ?? 0, 'rebate', 0),
  };
}

function formulaOf(input: OptionModelInput): OptionFormula {
  if (input.model === 'BARRIER') {
    const barrier = barrierOf(input);
    return (option) => barrierOption(option, barrier);
  }
  if (input.model === 'CASH_OR_NOTHING') {
    const payout = within(input.payout, 'payout', 0);
    return (option) => cashOrNothing(option, payout);
  }
  return input.model === 'AMERICAN' ? americanOption : input.model === 'BLACK_76' ? black76 : blackScholes;
}

/** Throws a `Refusal` for an input that cannot be right. */
export function optionPremium(input: OptionModelInput): number {
  const option = inputsOf(input);
  const premium = formulaOf(input)(option);
  if (!(premium < LARGEST)) throw invalidInput('these inputs give a premium too large to work out');
  return premium;
}

function greeksOf(input: OptionModelInput, option: OptionInputs): Greeks {
  const formula = formulaOf(input);
  switch (input.model) {
    case 'AMERICAN':
      return numericGreeks(formula, option, TREE_STEP);
    case 'CASH_OR_NOTHING':
      return {
        ...numericGreeks(
          formula,
          option,
          undefined,
          option.years * option.volatility > 0 ? 0 : option.strike,
        ),
        delta: cashOrNothingDelta(option, within(input.payout, 'payout', 0)),
      };
    case 'BARRIER': {
      const barrier = barrierOf(input);
      if (!touches(barrier, option.underlying))
        return numericGreeks(formula, option, undefined, barrier.level);
      return knocksIn(barrier.kind)
        ? europeanGreeks(option)
        : { delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0 };
    }
    case 'BLACK_76':
      return { ...europeanGreeks(option), rho: -option.years * formula(option) };
    default:
      return europeanGreeks(option);
  }
}

/** In the market's units: vega and rho for one percentage point, theta for one business day. */
export function inMarketUnits({ delta, gamma, vega, theta, rho }: Greeks): Greeks {
  return { delta, gamma, vega: vega / 100, theta: theta / BUSINESS_DAYS_A_YEAR, rho: rho / 100 };
}

/** Vega and rho are for one percentage point, and theta for one business day. */
export function optionGreeks(input: OptionModelInput): Greeks {
  return inMarketUnits(greeksOf(input, inputsOf(input)));
}

/** The delta of `optionGreeks`, without the cost of the others. */
export function optionDelta(input: OptionModelInput): number {
  const option = inputsOf(input);
  return (
    input.model === 'AMERICAN'
      ? spotSensitivities(americanOption, option, TREE_STEP)
      : greeksOf(input, option)
  ).delta;
}

/** The volatility, in percent a year, at which the model gives `premium`. */
export function optionImpliedVolatility(
  input: Omit<OptionModelInput, 'volatility'> & { premium: Figure },
): number {
  if (input.model === 'BARRIER' || input.model === 'CASH_OR_NOTHING')
    throw invalidInput(`two volatilities can give one ${input.model} premium, so none is implied`);
  const atRest = { ...input, volatility: 0 };
  const premium = within(input.premium, 'premium', 0);
  const volatility = impliedVolatility(inputsOf(atRest), premium, formulaOf(atRest));
  if (volatility !== undefined) return 100 * volatility;
  const [least, most] = [optionPremium(atRest), optionPremium({ ...input, volatility: 1000 })];
  throw invalidInput(
    `the premium must be above ${least} and below ${most} to imply a volatility, got ${premium}`,
  );
}
