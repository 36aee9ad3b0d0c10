import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { isOfFamily } from '../../instruments/instrument.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { Decimal, round, sum } from '../../math/decimal.js';
import { impliedVolatility } from '../../math/options/sensitivities.js';
import type { PricingContext } from '../context.js';
import { priceAtSpread, spreadFromPrice } from '../credit/engine.js';
import { meanTradedPrice } from '../credit/traded-price.js';
import { optionPointValue } from '../derivatives/option-mark.js';
import { plainFormula } from '../derivatives/option-model.js';
import { markByModel, modelParameters, type Setting } from '../derivatives/option-setting.js';
import { ifOlder, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';
import { shown } from './discounting.js';
import { resolveParts } from './note-parts.js';
import { presentValueOf, sumOfParts, waitOf } from './note.js';

/** The last day with trades, their mean price, and that day's market. */
function lastTraded(code: string, maxAge: string, context: PricingContext) {
  const { date: day } = recentObservation(context, { key: code, field: 'AVERAGE' }, maxAge, 'trade');
  const then: PricingContext = {
    ...context,
    ...context.on(day),
    trace: undefined,
    priceOf: (part, role, on = day) => context.priceOf(part, `${role} when it traded`, on),
  };
  return { day, traded: meanTradedPrice(code, day, day, context), then };
}

function aged(mark: Mark, day: Day, { marketDate }: PricingContext): Mark {
  const age = ifOlder(day, marketDate, `Its last trade is of ${day}.`);
  return { ...mark, warnings: [...age, ...(mark.warnings ?? [])] };
}

export const convertibleFromTrades = defineMethod({
  code: 'convertible-from-trades',
  description:
    "The sum of its parts, with its bond at the spread that made them add up to the mean price of its last day's trades.",
  families: ['STRUCTURED_NOTE'],
  parameters: z.strictObject({ maxAge: maxAgeParameter }),
  price(note, context, { maxAge }) {
    const { market, trace } = context;
    const parts = resolveParts(note, context);
    const [debt, ...more] = parts.filter(({ instrument }) => isOfFamily(instrument, 'CREDIT_SECURITY'));
    const bond = debt?.instrument;
    if (!bond || more.length > 0 || !isOfFamily(bond, 'CREDIT_SECURITY'))
      throw notApplicable('it is not one bond with options');
    const { day, traded, then } = lastTraded(note.code, maxAge, context);
    const others = parts.filter((part) => part !== debt);
    const options = sum(
      market.map(others, (part) => presentValueOf(part, note.terms, then).value.times(part.part.quantity)),
    );
    const bondPrice = traded.minus(options).div(debt.part.quantity);
    if (bondPrice.lte(0)) throw invalidData(`its options alone were worth more than its trades of ${day}`);
    const spread = round(spreadFromPrice(bond, bondPrice, then), 8);
    trace?.step(
      "The bond's spread",
      `that gave (${shown(traded)} − options of ${shown(options)}) / ${debt.part.quantity} on ${day}`,
      spread,
    );

    const whole = sumOfParts(note, context, (part) =>
      part.role === debt.role
        ? { ...priceAtSpread(bond, spread, context), fairValueLevel: 'LEVEL_2' }
        : presentValueOf(part, note.terms, context),
    );
    return aged(whole, day, context);
  },
});

export const convertibleImpliedVolatility = defineMethod({
  code: 'convertible-implied-volatility',
  description:
    "The sum of its parts, with its option at the volatility that made them add up to the mean price of its last day's trades.",
  families: ['STRUCTURED_NOTE'],
  parameters: z.strictObject({ maxAge: maxAgeParameter }),
  price(note, context, { maxAge }) {
    const parts = resolveParts(note, context);
    const [right, ...more] = parts.filter(({ instrument }) => isOfFamily(instrument, 'OPTION'));
    const option = right?.instrument;
    if (!option || more.length > 0 || !isOfFamily(option, 'OPTION'))
      throw notApplicable('it has no single option');
    const formula = plainFormula(option.terms);
    if (!formula || option.terms.expiry <= context.date)
      throw notApplicable('its option is not a plain one that is still running');
    const modelled = (on: PricingContext, percent: number, premiumOf: (setting: Setting) => number): Mark =>
      markByModel(
        option,
        on,
        modelParameters.parse({ volatility: [{ from: 'fixed', percent }] }),
        formula,
        premiumOf,
      );

    const { day, traded, then } = lastTraded(note.code, maxAge, context);
    const others = parts.filter((part) => part !== right);
    const rest = sum(
      context.market.map(others, (part) =>
        presentValueOf(part, note.terms, then).value.times(part.part.quantity),
      ),
    );
    const premium = traded
      .minus(rest)
      .div(right.part.quantity)
      .times(waitOf(right, note.terms, then) ?? 1)
      .div(optionPointValue(option.terms, then))
      .toNumber();
    // The model is run only to gather that day's inputs, so any volatility serves.
    const implied: (number | undefined)[] = [];
    modelled(then, 1, ({ inputs }) => {
      implied.push(impliedVolatility(inputs, premium, formula));
      return premium;
    });
    const percent = round(new Decimal(100 * (implied[0] ?? 0)), 8);
    if (percent.lte(0)) throw invalidData(`no volatility gives the price of its trades of ${day}`);
    context.trace?.step(
      "The option's volatility",
      `that gave (${shown(traded)} − other parts of ${shown(rest)}) / ${right.part.quantity} on ${day}`,
      percent,
    );

    const whole = sumOfParts(note, context, (part) => {
      if (part.role !== right.role) return presentValueOf(part, note.terms, context);
      const mark = modelled(context, percent.toNumber(), ({ inputs }) => formula(inputs));
      return { ...mark, value: mark.value.div(waitOf(part, note.terms, context) ?? 1) };
    });
    return aged(whole, day, context);
  },
});
