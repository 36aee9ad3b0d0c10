import { addMonths, daysBetween, monthOf, startOfMonth, type Day } from '../../calendar/day.js';
import { proRataPower, roundIfCertain, truncatedProduct, UNIT_ROUNDOFF } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round, truncate } from '../../math/decimal.js';
import { fromUnits, toDouble } from '../../math/scaled.js';
import { calendarOn } from '../calendars.js';
import { LAST_OBSERVATIONS, OBSERVATIONS, oneDay, preferring } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { missing, notApplicable } from '../unavailable.js';
import { ptax } from './currency.js';
import { closedMonthGrowth, runningMonthGrowth, type Derived } from './monthly.js';
import { overnightRates, type OvernightIndex, type OvernightRate } from './overnight.js';

export const MONTHLY_INDEXES = ['IPCA', 'IGPM', 'IGPDI', 'INPC', 'INCCDI', 'INCCM'] as const;

const HUNDRED = new Decimal(100);
const UNITS = 10n ** 16n;

/** `exactProduct`, or undefined where doubles cannot tell. */
function productIfCertain(rates: readonly OvernightRate[], percent: number): Decimal | undefined {
  const share = percent / 100;
  let product = 1;
  for (const { dailyRate } of rates) {
    const rate = dailyRate * share;
    if (!(rate >= 0 && rate < 0.1)) return undefined;
    product *= 1 + rate;
  }
  // A day adds two truncations of under 1e-16, and less than three roundings.
  const units = roundIfCertain(product * 1e8, (rates.length + 1) * 5 * UNIT_ROUNDOFF, 'HALF_UP');
  return units === undefined ? undefined : fromUnits(units, 8);
}

function exactProduct(rates: readonly OvernightRate[], percent: Decimal): Decimal {
  // In whole units of 1e-16, where a division truncates by itself and costs far less than in decimal.
  const scaled = new Map<Decimal, bigint>();
  let product = UNITS;
  for (const { factor } of rates) {
    const daily =
      scaled.get(factor) ??
      BigInt(truncate(growthOf(factor.minus(1).times(percent)).times('1e16'), 0).toFixed());
    scaled.set(factor, daily);
    product = (product * daily) / UNITS;
  }
  return round(new Decimal(`${product}e-16`), 8);
}

/**
 * What 1 grows to at a percentage of CDI or SELIC, from `from` up to the day before `to`: each day's
 * factor and the running product T16, then R8.
 */
export function overnightFactor(
  market: Snapshot,
  index: OvernightIndex,
  from: Day,
  to: Day,
  percent: Decimal = HUNDRED,
  trace?: Trace,
): Decimal {
  const rates = overnightRates(market, index, from, to);
  const value = productIfCertain(rates, toDouble(percent)) ?? exactProduct(rates, percent);
  if (!trace) return value;
  for (const { observation } of rates) trace.input(observation);
  trace.step(
    `${index} factor`,
    `R8(product of T16(1 + ${percent.toFixed()}% of the daily ${index}) over the ${rates.length} business days from ${from})`,
    value,
  );
  return value;
}

interface Period {
  start: Day;
  end: Day;
}

/** The product of each period's growth, raised to the share of its business days that fall between the two days. */
function proRata(
  market: Snapshot,
  periods: readonly Period[],
  from: Day,
  to: Day,
  growthOver: (period: Period) => Derived,
  trace?: Trace,
): Derived {
  const calendar = calendarOn(market, 'NATIONAL', to);
  const parts = market.map(periods, (period): Derived => {
    const elapsed = calendar.businessDays(
      from > period.start ? from : period.start,
      to < period.end ? to : period.end,
    );
    if (elapsed <= 0) return { value: ONE, warnings: [] };
    const total = calendar.businessDays(period.start, period.end);
    const growth = growthOver(period);
    if (elapsed === total)
      return market.memoIn('T8', growth, () => ({ ...growth, value: truncate(growth.value, 8) }));
    const value = proRataPower(growth.value, elapsed, total, 8, 'TRUNCATE');
    trace?.step(
      `Pro rata from ${period.start}`,
      `T8(${growth.value.toFixed()}^(${elapsed} / ${total}))`,
      value,
    );
    return { value, warnings: growth.warnings };
  });
  const value = truncatedProduct(
    parts.map((part) => part.value),
    8,
  );
  trace?.step('Factor', `T8(product of ${periods.length} monthly factors, each T8)`, value);
  return { value, warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))] };
}

/** The months between anniversaries that the two days touch. An anniversary on the 31st falls on a short month's last day. */
function monthlyPeriods(from: Day, to: Day, anniversary: number): Period[] {
  const anchor = `${from.slice(0, 4)}-01-${String(anniversary).padStart(2, '0')}`;
  const periods: Period[] = [];
  for (let offset = monthOf(from) - 2, start = addMonths(anchor, offset); start < to;) {
    const end = addMonths(anchor, ++offset);
    if (end > from) periods.push({ start, end });
    start = end;
  }
  return periods;
}

/**
 * What 1 grows to on a monthly index, pro rata in business days between anniversaries. Each month and their product are T8.
 * @param anniversary the day of the month on which it turns; for IPCA, one before the 15th lags a month more
 */
export function monthlyFactor(
  market: Snapshot,
  index: string,
  from: Day,
  to: Day,
  anniversary: number,
  trace?: Trace,
): Derived {
  const lag = (index === 'IPCA' || index === 'INPC') && anniversary < 15 ? -1 : 0;
  return market.derive(`${index} from ${from} to ${to} on ${anniversary}`, trace, (own) => {
    const growthOver = ({ start, end }: Period): Derived => {
      const month = addMonths(startOfMonth(start), lag);
      return end <= to
        ? closedMonthGrowth(market, index, month, own)
        : runningMonthGrowth(market, index, month, to, own);
    };
    return proRata(market, monthlyPeriods(from, to, anniversary), from, to, growthOver, own);
  });
}

/** What 1 grows to on TR, whose figure for a day is the percent for the month that starts on it. T8. */
export function trFactor(market: Snapshot, from: Day, to: Day, anniversary: number, trace?: Trace): Derived {
  const growthOver = ({ start }: Period): Derived => {
    const rate = preferring(
      'BCB',
      market.read(OBSERVATIONS, oneDay('TR', start)).filter(({ field }) => field === 'RATE'),
    );
    if (!rate) throw missing(`no TR for the month that starts on ${start}`);
    trace?.input(rate);
    return { value: growthOf(rate.value), warnings: [] };
  };
  return proRata(market, monthlyPeriods(from, to, anniversary), from, to, growthOver, trace);
}

/** A daily index such as IBOV or IDI. An IDI that is not published for the day is carried from the last at CDI, R2 each day. */
export function indexLevel(market: Snapshot, key: string, date: Day, trace?: Trace): Decimal {
  const last = preferring(
    'B3',
    market
      .read(LAST_OBSERVATIONS, { key, field: 'LEVEL', to: date })
      .filter(({ field }) => field === 'LEVEL'),
  );
  const isCurrent = last !== undefined && last.date >= calendarOn(market, 'EXCHANGE', date).preceding(date);
  if (!last || (!isCurrent && !key.startsWith('IDI'))) throw missing(`no ${key} for ${date}`);
  trace?.input(last);
  if (!key.startsWith('IDI') || last.date === date) return last.value;
  const value = overnightRates(market, 'CDI', last.date, date).reduce((level, { observation, factor }) => {
    trace?.input(observation);
    return round(level.times(factor), 2);
  }, last.value);
  trace?.step(key, `${last.value.toFixed()} of ${last.date}, carried at CDI, R2 each day`, value);
  return value;
}

export interface Accumulation {
  key: string;
  from: Day;
  to: Day;
  /** Of CDI or SELIC. Default: 100. */
  percent?: Decimal | undefined;
  /** For a monthly index or TR. Default: 15 for IPCA and INPC, the day of `from` for TR, else 1. */
  anniversary?: number | undefined;
}

/** What 1 grew to between two days on any series. */
export function accumulatedFactor(
  market: Snapshot,
  { key, from, to, percent, anniversary }: Accumulation,
  trace?: Trace,
): Derived {
  if (daysBetween(from, to) < 0) throw notApplicable(`${to} is before ${from}`);
  if (key === 'CDI' || key === 'SELIC')
    return { value: overnightFactor(market, key, from, to, percent, trace), warnings: [] };
  if (percent && !percent.eq(100)) throw notApplicable('only CDI and SELIC take a percentage');
  if (key === 'TR') return trFactor(market, from, to, anniversary ?? Number(from.slice(8)), trace);
  if (MONTHLY_INDEXES.some((index) => index === key))
    return monthlyFactor(
      market,
      key,
      from,
      to,
      anniversary ?? (key === 'IPCA' || key === 'INPC' ? 15 : 1),
      trace,
    );
  const [first = ONE, last = ONE] = market.map([from, to], (day) =>
    key.startsWith('PTAX-') ? ptax(market, key.slice(5), day, trace) : indexLevel(market, key, day, trace),
  );
  if (first.lte(0)) throw notApplicable(`${key} is not above zero on ${from}`);
  const value = truncate(last.div(first), 8);
  trace?.step('Factor', `T8(${last.toFixed()} / ${first.toFixed()})`, value);
  return { value, warnings: [] };
}
