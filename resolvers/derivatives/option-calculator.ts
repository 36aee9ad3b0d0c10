import { Resolver } from 'type-graphql';
import {
  OptionCalculationType,
  OptionModelInputType,
  OptionPremiumInput,
} from '../../schema/derivatives/option-model.js';
import type { Decimal } from '../../src/math/decimal.js';
import type { Greeks } from '../../src/math/options/european.js';
import { modelFigure } from '../../src/math/options/figure.js';
import { invalidInput, Problems } from '../../src/math/refusal.js';
import {
  optionDelta,
  optionGreeks,
  optionImpliedVolatility,
  optionPremium,
  type OptionModel,
} from '../../src/pricing/derivatives/calculator.js';
import { Needs, Read } from '../decorators.js';
import { checkListSize } from '../paging.js';

/** A tree costs a hundred closed forms, and a search runs some sixty of them. */
const MOST_TREES = 5000;
const MOST_TREE_SEARCHES = 200;

const finite = (value: number): Decimal | null => (Math.abs(value) < 1e18 ? modelFigure(value) : null);

function calculate(input: OptionModelInputType): OptionCalculationType {
  let greeks: Greeks | undefined;
  const lazily = (name: keyof Greeks) => () => finite((greeks ??= optionGreeks(input))[name]);
  return {
    premium: modelFigure(optionPremium(input)),
    volatility: input.volatility,
    delta: () => finite(optionDelta(input)),
    gamma: lazily('gamma'),
    vega: lazily('vega'),
    theta: lazily('theta'),
    rho: lazily('rho'),
  };
}

function each<I extends { model: OptionModel }>(
  inputs: readonly I[],
  mostAmerican: number,
  work: (input: I) => OptionCalculationType,
): OptionCalculationType[] {
  checkListSize(inputs, 'inputs');
  const american = inputs.filter(({ model }) => model === 'AMERICAN').length;
  if (american > mostAmerican)
    throw invalidInput(`inputs may have up to ${mostAmerican} American options, got ${american}`);
  const problems = new Problems();
  const results = inputs.flatMap(
    (input, index) => problems.check(`input ${index + 1}`, () => work(input)) ?? [],
  );
  problems.throwIfAny();
  return results;
}

@Resolver()
export class OptionCalculatorResolver {
  @Read(() => [OptionCalculationType], 'Prices options on given inputs. Nothing is stored.')
  calculateOptions(
    @Needs('inputs', () => [OptionModelInputType], 'One result comes for each, in order.')
    inputs: OptionModelInputType[],
  ): OptionCalculationType[] {
    return each(inputs, MOST_TREES, calculate);
  }

  @Read(() => [OptionCalculationType], 'Finds the volatility that gives each premium. Nothing is stored.')
  calculateImpliedVolatilities(
    @Needs('inputs', () => [OptionPremiumInput], 'One result comes for each, in order.')
    inputs: OptionPremiumInput[],
  ): OptionCalculationType[] {
    return each(inputs, MOST_TREE_SEARCHES, (input) => {
      const { model, right, underlying, strike, years, rate, carryYield } = input;
      const volatility = modelFigure(optionImpliedVolatility(input)).toDecimalPlaces(10);
      return calculate({ model, right, underlying, strike, years, rate, carryYield, volatility });
    });
  }
}
