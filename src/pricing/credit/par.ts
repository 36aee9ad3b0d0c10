import type { Calendar } from '../../calendar/calendar.js';
import { countDays, DAYS_A_YEAR } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import { anniversaryOf, type CreditEvent } from '../../instruments/credit/schedule.js';
import { isFloating, type CreditContract, type Remuneration } from '../../instruments/credit/terms.js';
import { monthlyFactor, overnightFactor, trFactor } from '../../market/indexes/accumulation.js';
import { ptax } from '../../market/indexes/currency.js';
import type { Derived } from '../../market/indexes/monthly.js';
import type { Snapshot } from '../../market/snapshot.js';
import type { Trace } from '../../market/trace.js';
import { present } from '../../math/collections.js';
import { powerIfCertain, roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round, times, truncate } from '../../math/decimal.js';
import { fromUnits } from '../../math/scaled.js';

/** One paper on one day. */
export interface Setting {
  contract: CreditContract;
  events: readonly CreditEvent[];
  market: Snapshot;
  calendar: Calendar;
  date: Day;
  trace?: Trace | undefined;
}

/** Days at one rate, within one interest period. */
export interface Stretch extends Remuneration {
  from: Day;
  to: Day;
}

const stretchOf = ({ rate, indexPercent }: Remuneration, from: Day, to: Day): Stretch => ({
  rate,
  indexPercent,
  from,
  to,
});

export interface Accrual {
  /** The balance, updated by the index and by capitalised interest. */
  vna: Decimal;
  interest: Decimal;
  /** PU par. */
  par: Decimal;
  warnings: readonly string[];
  periodStart: Day;
  /** The stretch that the day falls in. */
  open: Stretch;
  /** The interest factor of the period's earlier stretches. */
  closedFactor: Decimal;
  /** CDI or SELIC so far over the open stretch. */
  overnight: Decimal;
}

function indexFactor({ contract, market, calendar, date, trace }: Setting): Derived {
  const { index, startDate, initialFixing } = contract;
  if (index === 'FIXED' || index === 'NONE' || isFloating(index)) return { value: ONE, warnings: [] };
  if (index === 'TR') return trFactor(market, startDate, date, anniversaryOf(contract), trace);
  if (index !== 'CURRENCY')
    return monthlyFactor(market, index, startDate, date, anniversaryOf(contract), trace);
  const fixing = (day: Day): Decimal =>
    ptax(market, present(contract.currency, 'a currency'), calendar.addBusinessDays(day, -1), trace);
  const [last, first] = [fixing(date), initialFixing ? new Decimal(initialFixing) : fixing(startDate)];
  const value = truncate(last.div(first), 8);
  trace?.step('Currency factor', `T8(${last.toFixed()} / ${first.toFixed()})`, value);
  return { value, warnings: [] };
}

/** T9(days / of), as a double. */
const nineDecimals = (days: number, of: number): number => Math.floor((days * 1e9) / of) / 1e9;

/** R9(R9((1 + rate)^T9(total / year))^T9(elapsed / total)) */
export function exponentialFactor(rate: string, elapsed: number, total: number, year: number): Decimal {
  const units = powerIfCertain(Number(rate) / 100, nineDecimals(total, year), 9, 'HALF_UP');
  const share = units && powerIfCertain((units - 1e9) / 1e9, nineDecimals(elapsed, total), 9, 'HALF_UP');
  if (share) return fromUnits(share, 9);
  const exponent = (days: number, of: number): Decimal => truncate(new Decimal(days).div(of), 9);
  const whole = roundedPower(growthOf(new Decimal(rate)), exponent(total, year), 9, 'HALF_UP');
  return roundedPower(whole, exponent(elapsed, total), 9, 'HALF_UP');
}

/** As the registry builds it: the whole period's factor first, then the elapsed share of that. */
function rateFactor(
  { contract, calendar, trace }: Setting,
  { from, to, rate }: Stretch,
  until: Day,
): Decimal {
  const { dayCount = 'BUSINESS_252', compounding } = contract;
  const elapsed = countDays(dayCount, from, until, calendar);
  if (elapsed <= 0 || Number(rate) === 0) return ONE;
  const year = DAYS_A_YEAR[dayCount];
  if (compounding === 'LINEAR') {
    const value = round(growthOf(new Decimal(rate).times(elapsed).div(year)), 9);
    trace?.step('Rate factor', `R9(1 + ${rate}% × ${elapsed} / ${year})`, value);
    return value;
  }
  const total = countDays(dayCount, from, to, calendar);
  const value = exponentialFactor(rate, elapsed, total, year);
  trace?.step(
    'Rate factor',
    `R9(R9((1 + ${rate}%)^T9(${total} / ${year}))^T9(${elapsed} / ${total}))`,
    value,
  );
  return value;
}

function factorsOver(
  setting: Setting,
  stretch: Stretch,
  until: Day,
): { overnight: Decimal; factor: Decimal } {
  const { contract, market, trace } = setting;
  const overnight = isFloating(contract.index)
    ? overnightFactor(
        market,
        contract.index,
        stretch.from,
        until,
        stretch.indexPercent === '100' ? undefined : new Decimal(stretch.indexPercent),
        trace,
      )
    : ONE;
  return { overnight, factor: round(times(overnight, rateFactor(setting, stretch, until)), 9) };
}

function factorOf(setting: Setting, stretches: readonly Stretch[]): Decimal {
  return setting.market
    .map(stretches, (stretch) => factorsOver(setting, stretch, stretch.to).factor)
    .reduce((product, factor) => round(product.times(factor), 9), ONE);
}

/**
 * PU par. It reads no index for periods whose interest was paid.
 * @param moment whether the day's own payments are already out of it
 */
export function accrue(
  setting: Setting,
  moment: 'BEFORE_PAYMENTS' | 'AFTER_PAYMENTS' = 'AFTER_PAYMENTS',
): Accrual {
  const { contract, events, calendar, date, trace } = setting;
  const isPast = (day: Day): boolean => day < date || (day === date && moment === 'AFTER_PAYMENTS');
  let share = ONE;
  let periodStart = contract.startDate;
  let from = periodStart;
  let current: Remuneration = contract;
  let closed: Stretch[] = [];
  const capitalized: Stretch[] = [];
  for (const { date: day, accrualEnd, interest, repaid, step } of events) {
    if (!isPast(day)) break;
    if (!repaid.isZero()) share = times(share, ONE.minus(repaid));
    if (!interest && !step) continue;
    closed.push(stretchOf(current, from, accrualEnd));
    current = step ?? current;
    from = accrualEnd;
    if (!interest) continue;
    if (interest === 'CAPITALIZED') capitalized.push(...closed);
    [closed, periodStart] = [[], accrualEnd];
  }
  for (const { date: day, percent } of contract.prepayments ?? [])
    if (isPast(calendar.following(day))) share = share.times(ONE.minus(new Decimal(percent).div(100)));
  // Shares of the balance are recurring decimals, and their noise must not cost the VNA its last digit.
  share = round(share, 30);

  const next = events.find((event) => !isPast(event.date) && (event.interest ?? event.step));
  const open = stretchOf(current, from, next?.accrualEnd ?? date);
  const index = indexFactor(setting);
  const incorporated = factorOf(setting, capitalized);
  const vna = truncate([new Decimal(contract.faceValue), index.value, incorporated].reduce(times, share), 6);
  trace?.step(
    'VNA',
    `T6(${contract.faceValue} × ${round(share, 12).toFixed()} outstanding × ${index.value.toFixed()}${capitalized.length > 0 ? ` × ${incorporated.toFixed()} capitalised` : ''})`,
    vna,
  );

  const closedFactor = factorOf(setting, closed);
  const { overnight, factor } = factorsOver(setting, open, date < open.to ? date : open.to);
  const total = round(times(closedFactor, factor), 9);
  const interest = truncate(vna.times(total.minus(ONE)), 6);
  const par = vna.plus(interest);
  trace?.step(
    'Accrued interest',
    `T6(${vna.toFixed()} × (${total.toFixed()} − 1)), since ${periodStart}`,
    interest,
  );
  trace?.step('PU par', `${vna.toFixed()} + ${interest.toFixed()}`, par);
  return { vna, interest, par, warnings: index.warnings, periodStart, open, closedFactor, overnight };
}
