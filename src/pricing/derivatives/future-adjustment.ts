import type { Day } from '../../calendar/day.js';
import type { PointUnit } from '../../instruments/derivatives/contracts.js';
import { calendarOn } from '../../market/calendars.js';
import { ptax, spotRate } from '../../market/indexes/currency.js';
import { INFLATION_LINKS } from '../../market/indexes/inflation-vna.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { overnightRates } from '../../market/indexes/overnight.js';
import { vnaOn } from '../../market/indexes/vna.js';
import { observed } from '../../market/observations.js';
import { Trace } from '../../market/trace.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR, roundedPower } from '../../math/compounding.js';
import { growthOf, ONE, round, truncate, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import type { Mark } from '../mark.js';
import { priceOnly, type LiveFuture } from './future-contract.js';

/** B3's figure, else the one inside the VNA of the federal bond on the same index. */
function proRataIndex({ market, trace }: PricingContext, index: 'IPCA' | 'IGPM', day: Day): Derived {
  const published = observed(market, 'B3', `INDEX-${index}-PRO-RATA`, 'LEVEL', day);
  if (published) {
    trace?.input(published);
    return { value: published.value, warnings: [] };
  }
  const [bond, decimals] = index === 'IPCA' ? (['NTN-B', 2] as const) : (['NTN-C', 3] as const);
  const { base } = INFLATION_LINKS[bond];
  const vna = vnaOn(market, bond, day, trace);
  const value = round(vna.value.times(base).div(1000), decimals);
  trace?.step(
    `Pro rata ${index} of ${day}`,
    `R${decimals}(${vna.value.toFixed()} × ${base.toFixed()} / 1000)`,
    value,
  );
  return { value, warnings: vna.warnings };
}

/** The reais in one `unit` on a day. */
export function unitValue(context: PricingContext, unit: PointUnit, day: Day): Derived {
  const { market, trace } = context;
  if (unit === 'BRL') return { value: ONE, warnings: [] };
  if (unit === 'IPCA' || unit === 'IGPM') return proRataIndex(context, unit, day);
  if (unit === 'USD_PTAX') return { value: ptax(market, 'USD', day, trace), warnings: [] };
  if (unit === 'USD_PREVIOUS_PTAX')
    return {
      value: ptax(market, 'USD', calendarOn(market, 'NATIONAL', day).addBusinessDays(day, -1), trace),
      warnings: [],
    };
  const reference = observed(market, 'B3', 'INDEX-DOL-D1', 'LEVEL', day);
  if (reference) trace?.input(reference);
  return {
    value: reference?.value ?? spotRate(market, 'USD', day, trace),
    warnings: reference
      ? []
      : [`B3's one-day dollar rate is not recorded for ${day}, so the adjustment may differ from B3's.`],
  };
}

/** A rate future's price earns CDI, less the change in the unit of its points: each is T7 a day, and so is their ratio. */
function carried(future: LiveFuture, context: PricingContext, price: Decimal, from: Day): Decimal {
  const { market, date, trace } = context;
  const { quotation, pointUnit } = future.specification;
  if (quotation === 'PRICE') return price;
  const rates = overnightRates(market, 'CDI', from, date).map(({ observation }) => observation);
  const days = [...rates.map((rate) => rate.date), date];
  const units = market.map(days, (day) => unitValue(context, pointUnit, day).value);
  const factor = rates.reduce((product, rate, index) => {
    trace?.input(rate);
    const interest = roundedPower(growthOf(rate.value), ONE.div(BUSINESS_DAYS_A_YEAR), 7, 'TRUNCATE');
    const change = truncate(present(units[index + 1], 'a unit').div(present(units[index], 'a unit')), 7);
    return product.times(truncate(interest.div(change), 7));
  }, ONE);
  const value = round(price.times(factor), 2);
  trace?.step('Previous price', `R2(${price.toFixed()} × ${factor.toFixed()}), carried from ${from}`, value);
  return value;
}

/** B3's own figure, which comes carried; else the policy's price of the session before. */
function previousPrice(future: LiveFuture, context: PricingContext): Decimal {
  const { market, date, trace } = context;
  const published =
    context.marketDate === date ? observed(market, 'B3', future.code, 'PREVIOUS', date) : undefined;
  if (published) {
    trace?.input(published);
    return published.value;
  }
  const session = calendarOn(market, 'EXCHANGE', date).addBusinessDays(date, -1);
  return carried(
    future,
    context,
    context.priceOf(priceOnly(future), 'previous settlement', session).value,
    session,
  );
}

/**
 * Adds what a position needs to a future's price: the point value, the notional and the previous price.
 * @param day that the price is of. If it is not `date`, the price only repeats, and there is nothing to adjust.
 */
export function withAdjustment(future: LiveFuture, context: PricingContext, mark: Mark, day: Day): Mark {
  if (future.terms.priceOnly) return mark;
  const { date, trace } = context;
  const { pointUnit, pointValue: points } = future.specification;
  const unit = unitValue(context, pointUnit, day);
  const pointValue = unit.value.times(points);
  trace?.step('Point value', `${points} × ${unit.value.toFixed()}`, pointValue);

  const own = trace && new Trace();
  const found = day === date ? attempt(() => previousPrice(future, { ...context, trace: own })) : mark.value;
  const previous = found instanceof Unavailable ? undefined : found;
  if (previous && own) {
    trace.include(own);
    const formula = `T2((${mark.value.toFixed()} − ${previous.toFixed()}) × ${pointValue.toFixed()})`;
    trace.step(
      'Adjustment for one contract',
      formula,
      truncate(mark.value.minus(previous).times(pointValue), 2),
    );
  }
  return {
    ...mark,
    margined: { previous, pointValue },
    notional: truncate(mark.value.times(pointValue), 2),
    warnings: [
      ...(mark.warnings ?? []),
      ...unit.warnings,
      ...(found instanceof Unavailable ? [`No previous price: ${found.message}.`] : []),
    ],
  };
}
