import type { Day } from '../../calendar/day.js';
import type { BarrierTerms, OptionTerms } from '../../instruments/derivatives/option.js';
import { calendarOn } from '../../market/calendars.js';
import { OBSERVATIONS, preferring } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { Decimal, ZERO } from '../../math/decimal.js';
import { isUp, knocksIn } from '../../math/options/barrier.js';
import { signOf } from '../../math/options/european.js';
import { mean } from '../../math/statistics.js';
import type { PricingContext } from '../context.js';
import type { Underlying } from './underlying.js';

/** A note pays nothing before its end, so the rebate of an option within it waits. */
export interface PartBarrier extends BarrierTerms {
  rebateAtExpiry?: true;
}

export interface OptionEnd {
  kind: 'EXERCISE' | 'REBATE' | 'AUTOCALL';
  /** When it pays: a rebate that waits has its day still to come. */
  date: Day;
  /** What it paid then, in points. */
  amount: Decimal;
}

/** What the closes so far have settled. */
export interface OptionLife {
  end?: OptionEnd | undefined;
  /** The barrier, while it is still to be touched. */
  barrier?: BarrierTerms | undefined;
  fixings: Decimal[];
  warnings: string[];
}

/** A day in the terms, rolled to a business day. */
export function observationDay({ market, date }: PricingContext, day: Day): Day {
  return calendarOn(market, 'NATIONAL', date).following(day);
}

/** The first day on which `test` holds for the close. Later closes are not read: the option may have ended. */
function firstDay<T extends { date: Day }>(
  items: readonly T[],
  test: (item: T) => boolean,
  until: Day,
): T | undefined {
  return items.find((item) => item.date <= until && test(item));
}

/** Asks for all the days' closes in one batch. */
function preload({ market }: PricingContext, { history }: Underlying, days: readonly Day[]): void {
  if (history) for (const day of days) market.want(OBSERVATIONS, { key: history.key, from: day, to: day });
}

function firstTouch(
  terms: OptionTerms,
  barrier: BarrierTerms,
  context: PricingContext,
  underlying: Underlying,
  until: Day,
  warnings: string[],
): Day | undefined {
  const { market, date, marketDate, trace } = context;
  const isTouch = (price: Decimal): boolean =>
    isUp(barrier.kind) ? price.gte(barrier.level) : price.lte(barrier.level);
  const told = barrier.touchedOn === undefined ? undefined : observationDay(context, barrier.touchedOn);
  if (told !== undefined && told <= until) return told;
  if (barrier.dates) {
    const days = barrier.dates.map((day) => ({ date: observationDay(context, day) }));
    preload(
      context,
      underlying,
      days.flatMap((day) => (day.date <= until ? day.date : [])),
    );
    return firstDay(days, (day) => isTouch(underlying.closeOn(day.date)), until)?.date;
  }
  const { history } = underlying;
  if (terms.start === undefined || !history)
    throw missing('its terms do not say since when the barrier is watched');
  if (until < terms.start) return undefined;
  const figures = market.read(OBSERVATIONS, { key: history.key, from: terms.start, to: until });
  const priceField = history.fields.find((field) => figures.some((figure) => figure.field === field));
  const byDay = groupBy(
    figures.filter(({ field }) => field === priceField),
    (figure) => figure.date,
  );
  const touch = [...byDay.values()]
    .flatMap((day) => preferring('B3', day) ?? [])
    .find(({ value }) => isTouch(value.times(terms.quoteSize ?? 1)));
  if (touch) {
    trace?.input(touch);
    return touch.date;
  }
  if (until === marketDate && isTouch(underlying.now().value)) return until;
  const gaps = calendarOn(market, 'EXCHANGE', date)
    .businessDaysIn(terms.start, until)
    .filter((day) => !byDay.has(day));
  if (gaps.length > 0)
    warnings.push(
      `${history.key} has no close on ${gaps.length} trading days from ${gaps[0] ?? ''} on, so a touch then would not show.`,
    );
  return undefined;
}

function payoffOf({ payout, limit }: OptionTerms, { right, strike }: Underlying, price: Decimal): Decimal {
  const gain = Decimal.max(price.minus(strike).times(signOf(right)), 0);
  if (payout !== undefined) return gain.gt(0) ? new Decimal(payout) : ZERO;
  return limit === undefined ? gain : Decimal.min(gain, strike.minus(limit).abs());
}

/** Goes through the closes up to the market date. On the day of expiry, it ends at the price that the context shows. */
export function lifeOf(terms: OptionTerms, context: PricingContext, underlying: Underlying): OptionLife {
  const { market, date, marketDate, trace } = context;
  const warnings: string[] = [];
  const expiry = observationDay(context, terms.expiry);
  const rebate = new Decimal(terms.barrier?.rebate ?? 0);
  const touched =
    terms.barrier && firstTouch(terms, terms.barrier, context, underlying, marketDate, warnings);
  if (terms.barrier && touched) trace?.step('Barrier', `touched on ${touched}`, terms.barrier.level);
  const knockedOut = terms.barrier && !knocksIn(terms.barrier.kind) ? touched : undefined;

  const autocalls = (terms.autocalls ?? []).map((call) => ({
    ...call,
    date: observationDay(context, call.date),
  }));
  const isCalled = (call: { date: Day; trigger: string }): boolean =>
    call.date !== knockedOut &&
    underlying.closeOn(call.date).minus(call.trigger).times(signOf(terms.right)).gte(0);
  const called = firstDay(autocalls, isCalled, knockedOut ?? marketDate);
  if (called)
    return {
      end: { kind: 'AUTOCALL', date: called.date, amount: new Decimal(called.amount) },
      fixings: [],
      warnings,
    };
  if (knockedOut) {
    const own: PartBarrier | undefined = terms.barrier;
    const paidOn = own?.rebateAtExpiry ? expiry : knockedOut;
    return { end: { kind: 'REBATE', date: paidOn, amount: rebate }, fixings: [], warnings };
  }

  const barrier = touched ? undefined : terms.barrier;
  const averaged = (terms.averagingDates ?? []).map((day) => observationDay(context, day));
  const fixings = market.map(
    averaged.filter((day) => day <= marketDate),
    (day) => underlying.closeOn(day),
  );
  if (date < expiry) return { barrier, fixings, warnings };
  if (barrier && knocksIn(barrier.kind))
    return { end: { kind: 'REBATE', date: expiry, amount: rebate }, fixings, warnings };
  const price =
    averaged.length > 0
      ? mean(averaged.map((_, index) => fixings[index] ?? underlying.now().value))
      : underlying.now().value;
  trace?.step(
    'Price at expiry',
    averaged.length > 0 ? `the mean of ${averaged.length} closes` : underlying.names[0],
    price,
  );
  return {
    end: { kind: 'EXERCISE', date: expiry, amount: payoffOf(terms, underlying, price) },
    fixings,
    warnings,
  };
}
