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
import { roundedPower } from '../../math/compounding.js';
import { Decimal, growthOf, ONE, round, truncate } from '../../math/decimal.js';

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

/** As the registry builds it: the whole period's factor first, then the elapsed share of that. */
function rateFactor(
  { contract, calendar, trace }: Setting,
  { from, to, rate }: Stretch,
  until: Day,
): Decimal {
  const { dayCount = 'BUSINESS_252', compounding } = contract;
  const percent = new Decimal(rate);
  const elapsed = countDays(dayCount, from, until, calendar);
  if (elapsed <= 0 || percent.isZero()) return ONE;
  const year = DAYS_A_YEAR[dayCount];
  if (compounding === 'LINEAR') {
    const value = round(growthOf(percent.times(elapsed).div(year)), 9);
    trace?.step('Rate factor', `R9(1 + ${rate}% × ${elapsed} / ${year})`, value);
    return value;
  }
  const total = countDays(dayCount, from, to, calendar);
  const whole = roundedPower(growthOf(percent), truncate(new Decimal(total).div(year), 9), 9, 'HALF_UP');
  const value = roundedPower(whole, truncate(new Decimal(elapsed).div(total), 9), 9, 'HALF_UP');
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
    ? overnightFactor(market, contract.index, stretch.from, until, new Decimal(stretch.indexPercent), trace)
    : ONE;
  return { overnight, factor: round(overnight.times(rateFactor(setting, stretch, until)), 9) };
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
  let current = { from: periodStart, rate: contract.rate, indexPercent: contract.indexPercent };
  let closed: Stretch[] = [];
  const capitalized: Stretch[] = [];
  for (const { date: day, accrualEnd, interest, repaid, step } of events) {
    if (!isPast(day)) break;
    if (!repaid.isZero()) share = share.times(ONE.minus(repaid));
    if (!interest && !step) continue;
    closed.push({ ...current, to: accrualEnd });
    current = { ...current, ...step, from: accrualEnd };
    if (!interest) continue;
    if (interest === 'CAPITALIZED') capitalized.push(...closed);
    [closed, periodStart] = [[], accrualEnd];
  }
  for (const { date: day, percent } of contract.prepayments ?? [])
    if (isPast(calendar.following(day))) share = share.times(ONE.minus(new Decimal(percent).div(100)));
  // Shares of the balance are recurring decimals, and their noise must not cost the VNA its last digit.
  share = round(share, 30);

  const next = events.find((event) => !isPast(event.date) && (event.interest ?? event.step));
  const open = { ...current, to: next?.accrualEnd ?? date };
  const index = indexFactor(setting);
  const incorporated = factorOf(setting, capitalized);
  const vna = truncate(share.times(contract.faceValue).times(index.value).times(incorporated), 6);
  trace?.step(
    'VNA',
    `T6(${contract.faceValue} × ${round(share, 12).toFixed()} outstanding × ${index.value.toFixed()}${capitalized.length > 0 ? ` × ${incorporated.toFixed()} capitalised` : ''})`,
    vna,
  );

  const closedFactor = factorOf(setting, closed);
  const { overnight, factor } = factorsOver(setting, open, date < open.to ? date : open.to);
  const total = round(closedFactor.times(factor), 9);
  const interest = truncate(vna.times(total.minus(1)), 6);
  const par = vna.plus(interest);
  trace?.step(
    'Accrued interest',
    `T6(${vna.toFixed()} × (${total.toFixed()} − 1)), since ${periodStart}`,
    interest,
  );
  trace?.step('PU par', `${vna.toFixed()} + ${interest.toFixed()}`, par);
  return { vna, interest, par, warnings: index.warnings, periodStart, open, closedFactor, overnight };
}
