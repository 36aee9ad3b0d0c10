import { addMonths, dayOfMonth, startOfMonth, type Day } from '../../calendar/day.js';
import { Decimal, ONE, truncate } from '../../math/decimal.js';
import { calendarOn } from '../calendars.js';
import type { Observation } from '../observation.js';
import { OBSERVATIONS } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { missing } from '../unavailable.js';
import {
  closedMonthGrowth,
  indexNumber,
  monthlyWindow,
  runningMonthGrowth,
  type Derived,
} from './monthly.js';

export interface InflationLink {
  index: string;
  /** The index number of June 2000, when the VNA was 1000. */
  base: Decimal;
  /** The day of the month on which last month's index is fully in the VNA. */
  anniversary: '15' | '01';
}

export const INFLATION_LINKS = {
  'NTN-B': { index: 'IPCA', base: new Decimal('1614.62'), anniversary: '15' },
  'NTN-C': { index: 'IGPM', base: new Decimal('183.745'), anniversary: '01' },
} satisfies Record<string, InflationLink>;

/** The month whose inflation is accruing on `date`, as its first day. */
export function accruingMonth(link: Pick<InflationLink, 'anniversary'>, date: Day): Day {
  return addMonths(startOfMonth(date), dayOfMonth(date) < Number(link.anniversary) ? -1 : 0);
}

/** The part of the running month's growth that `date` has earned since the last anniversary. */
function proRataFactor(market: Snapshot, link: InflationLink, date: Day, trace?: Trace): Derived {
  const calendar = calendarOn(market, 'NATIONAL', date);
  const month = accruingMonth(link, date);
  const anniversary = `${month.slice(0, 8)}${link.anniversary}`;
  const elapsed = calendar.businessDays(anniversary, date);
  if (elapsed === 0) return { value: ONE, warnings: [] };
  const total = calendar.businessDays(anniversary, addMonths(anniversary, 1));
  const growth = runningMonthGrowth(market, link.index, month, date, trace);
  const value = truncate(growth.value.pow(truncate(new Decimal(elapsed).div(total), 14)), 14);
  trace?.step(`Pro rata to ${date}`, `T14(${growth.value.toFixed()}^T14(${elapsed} / ${total}))`, value);
  return { value, warnings: growth.warnings };
}

function accrueSinceAnniversary(
  market: Snapshot,
  link: InflationLink,
  start: Decimal,
  date: Day,
  trace?: Trace,
): Derived {
  const factor = proRataFactor(market, link, date, trace);
  const value = truncate(start.times(factor.value), 6);
  trace?.step('VNA', `T6(${start.toFixed()} × ${factor.value.toFixed()})`, value);
  return { value, warnings: factor.warnings };
}

export function inflationVnaFromBase(
  market: Snapshot,
  link: InflationLink,
  date: Day,
  trace?: Trace,
): Derived {
  const month = accruingMonth(link, date);
  const lastMonth = addMonths(month, -1);
  const index = indexNumber(market, link.index, lastMonth, month);
  if (!index) throw missing(`no index number for ${link.index} of ${lastMonth.slice(0, 7)}`);
  const start = truncate(truncate(index.value.div(link.base), 16).times(1000), 6);
  trace?.input(index);
  trace?.step(
    'VNA at the anniversary',
    `T6(1000 × T16(${index.value.toFixed()} / ${link.base.toFixed()}))`,
    start,
  );
  return accrueSinceAnniversary(market, link, start, date, trace);
}

/**
 * Takes the pro rata back out of a published VNA, then adds each month since. Scaling the published
 * figure forward instead would keep an old projection in it after the real index is out.
 */
export function inflationVnaRolled(
  market: Snapshot,
  link: InflationLink,
  published: Observation,
  date: Day,
  trace?: Trace,
): Derived {
  const months: Day[] = [];
  for (
    let month = accruingMonth(link, published.date);
    month < accruingMonth(link, date);
    month = addMonths(month, 1)
  ) {
    market.want(OBSERVATIONS, monthlyWindow(link.index, month));
    months.push(month);
  }
  trace?.input(published);
  const earned = proRataFactor(market, link, published.date, trace);
  // Rounding up undoes the truncation that produced the published figure.
  let start = published.value.div(earned.value).toDecimalPlaces(6, Decimal.ROUND_UP);
  trace?.step(
    'VNA at the anniversary',
    `${published.value.toFixed()} / ${earned.value.toFixed()}, rounded up to 6 decimals`,
    start,
  );

  const warnings = [`The VNA is rolled from the one published for ${published.date}.`, ...earned.warnings];
  for (const month of months) {
    const growth = closedMonthGrowth(market, link.index, month, trace);
    const next = truncate(start.times(growth.value), 6);
    trace?.step('VNA at the next anniversary', `T6(${start.toFixed()} × ${growth.value.toFixed()})`, next);
    warnings.push(...growth.warnings);
    start = next;
  }
  const vna = accrueSinceAnniversary(market, link, start, date, trace);
  return { value: vna.value, warnings: [...new Set([...warnings, ...vna.warnings])] };
}
