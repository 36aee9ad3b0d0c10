import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import type { Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import type { Observation } from '../../market/observation.js';
import { invalidData } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { ZERO } from '../../math/decimal.js';
import type { OptionInputs } from '../../math/options/european.js';
import { modelFigure } from '../../math/options/figure.js';
import type { PathDay } from '../../math/options/monte-carlo.js';
import { impliedVolatility, type OptionFormula } from '../../math/options/sensitivities.js';
import type { PricingContext } from '../context.js';
import { weakestLevel, type Mark } from '../mark.js';
import { recentObservation } from '../staleness.js';
import { FUTURE_FACE } from './future-rate.js';
import { lifeOf, observationDay, type OptionEnd, type OptionLife } from './option-life.js';
import { optionMark } from './option-mark.js';
import { underlyingOf, type Underlying } from './underlying.js';
import { forRates, volatilityOf, volatilityParameter } from './volatility.js';

export const modelParameters = z.strictObject({
  volatility: volatilityParameter,
  /** PRE at the option's term, or the day's CDI for every term. */
  rate: z.enum(['PRE', 'CDI']).default('PRE'),
  /** What a DI1 option's volatility is of: the forward rate, as on B3's surfaces, or the forward PU. */
  di1Volatility: z.enum(['RATE', 'PRICE']).default('RATE'),
});
type ModelParameters = z.infer<typeof modelParameters>;

/** An option that is still running, with the market that a model needs. */
export interface Setting {
  inputs: OptionInputs;
  life: OptionLife;
  dayAt: (day: Day) => PathDay;
}

function growthBy(
  context: PricingContext,
  rate: ModelParameters['rate'],
): (day: Day, years: number) => number {
  if (rate === 'PRE') {
    const curve = context.curve('PRE');
    return (day) => curve.growth(day).toNumber();
  }
  const cdi = recentObservation(context, { key: 'CDI', field: 'RATE' }, '1 business day', 'CDI rate');
  context.trace?.input(cdi);
  return (_day, years) => (1 + cdi.value.toNumber() / 100) ** years;
}

/** The forward rate in a PU, in percent, and the PU's volatility for each unit of the rate's. */
function rateIn(pu: number, businessDays: number): { percent: number; scale: number } {
  const years = businessDays / BUSINESS_DAYS_A_YEAR;
  const rate = (FUTURE_FACE.toNumber() / pu) ** (1 / years) - 1;
  return { percent: 100 * rate, scale: Math.abs((years * rate) / (1 + rate)) };
}

function volatilityFor(
  { code, terms }: Instrument<OptionTerms>,
  context: PricingContext,
  parameters: ModelParameters,
  underlying: Underlying,
  inputs: Omit<OptionInputs, 'volatility'>,
  formula: OptionFormula | undefined,
) {
  const {
    names: [name, ...aliases],
    history,
    rateTerm,
  } = underlying;
  const forward = inputs.underlying * Math.exp((inputs.rate - inputs.carryYield) * inputs.years);
  const asRate =
    rateTerm !== undefined && parameters.di1Volatility === 'RATE' ? rateIn(forward, rateTerm) : undefined;
  const [strike, scale] = [Number(terms.strike), asRate?.scale ?? 1];
  const implied = ({ date, value }: Observation): number | undefined => {
    const days = calendarOn(context.market, 'NATIONAL', context.date).businessDays(date, terms.expiry);
    const then =
      date === context.date
        ? inputs
        : { ...inputs, underlying: underlying.closeOn(date).toNumber(), years: days / BUSINESS_DAYS_A_YEAR };
    const volatility = impliedVolatility(then, value.toNumber(), formula);
    return volatility && volatility / scale;
  };
  const isOnRates = terms.underlyingKind === 'DI1' || terms.underlyingKind === 'IDI';
  const found = volatilityOf(
    context,
    {
      underlying: name,
      aliases,
      history: history?.key,
      code,
      expiry: terms.expiry,
      years: inputs.years,
      strike,
      forward: asRate?.percent ?? (rateTerm === undefined ? forward : (strike * inputs.strike) / forward),
      implied: formula && implied,
    },
    isOnRates ? forRates(parameters.volatility) : parameters.volatility,
  );
  const volatility = (found.percent.toNumber() / 100) * scale;
  if (asRate)
    context.trace?.step(
      'Volatility of the PU',
      `${found.percent.toFixed()} × years × rate / (1 + rate), at a forward rate of ${asRate.percent.toFixed(6)}%`,
      modelFigure(100 * volatility),
    );
  return { volatility, ...found };
}

function endedMark(
  terms: OptionTerms,
  context: PricingContext,
  { kind, date, amount }: OptionEnd,
  origin: Omit<Mark, 'value'>,
): Mark {
  context.trace?.step('Payoff', `${kind.toLowerCase()} on ${date}`, amount);
  if (date === context.date) return optionMark(terms, context, amount, origin);
  if (date > context.date) {
    const growth = context.curve('PRE').growth(date);
    const premium = amount.div(growth).toDecimalPlaces(10);
    context.trace?.step('Premium', `${amount.toFixed()} / ${growth.toFixed()}`, premium);
    return optionMark(terms, context, premium, origin);
  }
  const warning = `It ended on ${date}, paying ${amount.toFixed()} points, and is worth nothing since.`;
  return {
    ...optionMark(terms, context, ZERO, origin),
    notional: ZERO,
    warnings: [...(origin.warnings ?? []), warning],
  };
}

/**
 * Gathers what any model of an option needs, and marks the premium that it gives. An option that has ended needs no model.
 * @param formula the closed form through which its own premium implies a volatility, if it does
 */
export function markByModel(
  instrument: Instrument<OptionTerms>,
  context: PricingContext,
  parameters: ModelParameters,
  formula: OptionFormula | undefined,
  premiumOf: (setting: Setting) => number,
): Mark {
  const { terms } = instrument;
  const { market, date, trace } = context;
  const underlying = underlyingOf(terms, context);
  const life = lifeOf(terms, context, underlying);
  if (life.end)
    return endedMark(terms, context, life.end, {
      source: 'MODEL',
      fairValueLevel: 'LEVEL_2',
      warnings: life.warnings,
    });

  const { value, fairValueLevel = 'LEVEL_1' } = underlying.now();
  const [price, growthOf, calendar] = [
    value.toNumber(),
    growthBy(context, parameters.rate),
    calendarOn(market, 'NATIONAL', date),
  ];
  const dayAt = (day: Day): PathDay => {
    const years = calendar.businessDays(date, day) / BUSINESS_DAYS_A_YEAR;
    const growth = growthOf(day, years);
    return { years, discount: 1 / growth, forward: underlying.forward(price, day, growth, years) };
  };
  const expiry = observationDay(context, terms.expiry);
  const { years, discount, forward } = dayAt(expiry);
  if (!(forward > 0)) throw invalidData(`the forward for ${expiry} is not above zero`);
  const rate = -Math.log(discount) / years;
  const known = {
    right: underlying.right,
    underlying: price,
    strike: underlying.strike.toNumber(),
    years,
    rate,
    carryYield: rate - Math.log(forward / price) / years,
  };
  trace?.step('Underlying', underlying.names[0], modelFigure(price));
  if (underlying.rateTerm !== undefined)
    trace?.step(
      'Strike as a PU',
      `R2(100000 / (1 + ${terms.strike} / 100)^(${underlying.rateTerm} / 252))`,
      underlying.strike,
    );
  trace?.step('Years', `${calendar.businessDays(date, expiry)} / 252`, modelFigure(years));
  trace?.step('Continuous rate', `100 × ln(1 + ${parameters.rate})`, modelFigure(100 * rate));
  trace?.step('Forward', `for ${expiry}`, modelFigure(forward));

  const found = volatilityFor(instrument, context, parameters, underlying, known, formula);
  const premium = premiumOf({ inputs: { volatility: found.volatility, ...known }, life, dayAt });
  if (!Number.isFinite(premium)) throw invalidData('the model has no finite premium for these inputs');
  return optionMark(terms, context, modelFigure(premium).toDecimalPlaces(10), {
    source: 'MODEL',
    fairValueLevel: weakestLevel('LEVEL_2', fairValueLevel, found.fairValueLevel),
    warnings: [...life.warnings, ...found.warnings],
  });
}
