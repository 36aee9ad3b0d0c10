import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { Instrument } from '../../instruments/instrument.js';
import { overnightCurveOf } from '../../instruments/otc/foreign-rates.js';
import { legCurrency, type SwapTerms } from '../../instruments/otc/swap.js';
import { notApplicable } from '../../market/unavailable.js';
import { sum, ZERO, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { volatilityParameter } from '../derivatives/volatility.js';
import { weakestLevel, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import {
  counterpartyParameters,
  growthAt,
  nationalCalendar,
  netValue,
  shown,
  spreadAt,
  unitValue,
  type Flow,
} from './discounting.js';
import { periodAmount, periodsOf, SIDES, type Side } from './leg-flows.js';
import { LegIndexPath, projectedOvernight } from './leg-index.js';

export const signed = (side: Side, amount: Decimal): Decimal => (side === 'pay' ? amount.neg() : amount);

/** What a leg's flow is divided by: its curve, at any percentage of CDI and spread that the committee set for that leg. */
function discountGrowth(
  { code, terms }: Instrument<SwapTerms>,
  side: Side,
  day: Day,
  context: PricingContext,
): Decimal {
  const subject = `${side.toUpperCase()}:${code}`;
  const currency = legCurrency(terms, terms[side]);
  const curve = context.curve(currency === 'BRL' ? 'PRE' : overnightCurveOf(currency));
  const isOvernight = terms[side].index === 'CDI' || terms[side].index === 'SELIC';
  const percent = isOvernight ? context.decisions('RATE', subject).at(-1) : undefined;
  if (percent) context.trace?.decision(percent);
  const growth = percent?.value ? projectedOvernight(curve, day, percent.value) : curve.growth(day);
  const spread = spreadAt(context.decisions('SPREAD', subject), day, context);
  return growth.times(growthAt(spread ?? ZERO, curve.businessDays(day)));
}

function markOf(
  terms: SwapTerms,
  own: Pick<Mark, 'value' | 'warnings'>,
  paths: readonly LegIndexPath[],
  context: PricingContext,
): Mark {
  const exchangeRate = context.exchangeRate(terms.currency);
  const value = unitValue(own.value.times(exchangeRate));
  if (terms.currency !== 'BRL')
    context.trace?.step('In reais', `R10(${own.value.toFixed()} × ${exchangeRate.toFixed()})`, value);
  return {
    value,
    notional: exchangeRate.times(terms.notional),
    source: 'MODEL',
    fairValueLevel: weakestLevel(...paths.map(({ fairValueLevel }) => fairValueLevel)),
    warnings: [...(own.warnings ?? []), ...paths.flatMap(({ warnings }) => [...warnings])],
  };
}

export const swapOnCurves = defineMethod({
  code: 'swap-curves',
  description: 'The receive leg less the pay leg, each projected and discounted on its curves.',
  families: ['SWAP'],
  parameters: z.strictObject({
    ...counterpartyParameters,
    /** CONTRACT discounts an IPCA, IGP-M or TR leg at its own rate. */
    inflationCoupon: z.enum(['CURVE', 'CONTRACT']).default('CURVE'),
    volatility: volatilityParameter,
  }),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    const { market, date, trace } = context;
    const legs = market.map(SIDES, (side) => {
      const leg = terms[side];
      const path = new LegIndexPath(leg, terms.startDate, context, parameters.inflationCoupon === 'CONTRACT');
      const volatility = { code: instrument.code, sources: parameters.volatility };
      const coming = periodsOf(terms, leg, context).filter(({ end }) => end > date);
      const flows = market.map(coming, (period): Flow => {
        const amount = signed(side, periodAmount(terms, side, path, period, context, volatility));
        const presentValue = amount.div(discountGrowth(instrument, side, period.end, context));
        return { date: period.end, amount, presentValue };
      });
      trace?.step(
        `The ${side} leg`,
        `sum of its ${flows.length} discounted flows`,
        unitValue(signed(side, sum(flows.map(({ presentValue }) => presentValue)))),
      );
      return { path, flows };
    });
    const flows = legs.flatMap((leg) => leg.flows);
    const paths = legs.map(({ path }) => path);
    return markOf(terms, netValue(instrument, flows, context, parameters), paths, context);
  },
});

export const swapAccrued = defineMethod({
  code: 'swap-accrual',
  description: "The receive leg less the pay leg, each accrued to the day on the contract's own terms.",
  families: ['SWAP'],
  parameters: z.strictObject({}),
  price({ terms }, context) {
    const { market, date, trace } = context;
    if (nationalCalendar(context).businessDays(terms.startDate, date) < 0)
      throw notApplicable(`it accrues only from ${terms.startDate}`);
    const legs = market.map(SIDES, (side) => {
      const path = new LegIndexPath(terms[side], terms.startDate, context);
      const start = periodsOf(terms, terms[side], context).find(({ end }) => end > date)?.start ?? date;
      const period = { start, end: date, isLast: true };
      return { path, amount: signed(side, periodAmount(terms, side, path, period, context)) };
    });
    const value = unitValue(sum(legs.map(({ amount }) => amount)));
    trace?.step('Value', legs.map(({ amount }) => shown(amount.abs())).join(' − '), value);
    const paths = legs.map(({ path }) => path);
    return { ...markOf(terms, { value }, paths, context), source: 'CONTRACT' };
  },
});
