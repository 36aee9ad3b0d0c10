import { addMonths, makeDay, yearOf, type Day } from '../../calendar/day.js';
import { growthOf, truncate, type Decimal } from '../../math/decimal.js';
import { wasReleasedBy, type Observation, type ObservationField } from '../observation.js';
import { OBSERVATIONS, preferring, type ObservationWindow } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { attempt, missing, Unavailable } from '../unavailable.js';

/** A figure worked out from others, with what a reader should know about how sure it is. */
export interface Derived {
  value: Decimal;
  warnings: readonly string[];
}

const publisherOf = (index: string): string => (index === 'IPCA' || index === 'INPC' ? 'IBGE' : 'FGV');
const label = (index: string, month: Day): string => `${index} of ${month.slice(0, 7)}`;

/** Holds the figures of `month` and of the two before it. It is of whole years, so that a year's months share one read. */
export function monthlyWindow(index: string, month: Day): ObservationWindow {
  return { key: index, from: makeDay(yearOf(month) - 1, 1, 1), to: makeDay(yearOf(month) + 1, 12, 31) };
}

/** A figure comes out at most a year from its month. */
function figuresFor(
  market: Snapshot,
  index: string,
  field: ObservationField,
  month: Day,
  around = month,
): Observation[] {
  const [from, to] = [addMonths(around, -12), addMonths(around, 12)];
  return market
    .read(OBSERVATIONS, monthlyWindow(index, around))
    .filter(
      (found) => found.field === field && found.period === month && from <= found.date && found.date <= to,
    );
}

/**
 * The last value recorded counts, whatever its date. Of the records that give that value, the one with the first
 * release day stands for it, so that a later backfill or download does not hide when it came out.
 */
function closedFigure(index: string, candidates: readonly Observation[]): Observation | undefined {
  const last = preferring(
    publisherOf(index),
    candidates.toSorted((a, b) => a.recordId - b.recordId),
  );
  if (!last) return undefined;
  const firstReleased = candidates.find(
    ({ source, value, date, period }) => source === last.source && value.eq(last.value) && date !== period,
  );
  return firstReleased ?? last;
}

export function indexNumber(
  market: Snapshot,
  index: string,
  month: Day,
  around = month,
): Observation | undefined {
  return closedFigure(index, figuresFor(market, index, 'INDEX', month, around));
}

/** What 1 grew to over a month that has closed: T16 of the index ratio, or else from the published change. */
export function closedMonthGrowth(market: Snapshot, index: string, month: Day, trace?: Trace): Derived {
  return market.derive(`${index} ${month}`, trace, (own) => closedGrowth(market, index, month, own));
}

function closedGrowth(market: Snapshot, index: string, month: Day, trace?: Trace): Derived {
  const current = indexNumber(market, index, month);
  const previous = indexNumber(market, index, addMonths(month, -1), month);
  if (current && previous) {
    const value = truncate(current.value.div(previous.value), 16);
    trace?.input(previous);
    trace?.input(current);
    trace?.step(label(index, month), `T16(${current.value.toFixed()} / ${previous.value.toFixed()})`, value);
    return { value, warnings: [] };
  }
  const change = closedFigure(index, figuresFor(market, index, 'CHANGE', month));
  if (!change) throw missing(`no index number for ${label(index, current ? addMonths(month, -1) : month)}`);
  const value = growthOf(change.value);
  trace?.input(change);
  trace?.step(label(index, month), `1 + ${change.value.toFixed()}%`, value);
  return {
    value,
    warnings: [
      `${label(index, month)} comes from its percentage change, which only approximates the index numbers.`,
    ],
  };
}

/** One record that was out by `day` is enough: a backfill beside it takes nothing away. */
function isReleased(market: Snapshot, index: string, month: Day, day: Day, around = month): boolean {
  return (['INDEX', 'CHANGE'] as const).some((field) =>
    figuresFor(market, index, field, month, around).some((figure) => wasReleasedBy(figure, day)),
  );
}

/**
 * The growth of the month that is still accruing on `day`: the real one from its release day, else
 * ANBIMA's projection, else the central bank's, else anyone's, else the last known change.
 */
export function runningMonthGrowth(
  market: Snapshot,
  index: string,
  month: Day,
  day: Day,
  trace?: Trace,
): Derived {
  return market.derive(`${index} ${month} on ${day}`, trace, (own) =>
    runningGrowth(market, index, month, day, own),
  );
}

function runningGrowth(market: Snapshot, index: string, month: Day, day: Day, trace?: Trace): Derived {
  if (isReleased(market, index, month, day)) return closedMonthGrowth(market, index, month, trace);

  const projections = figuresFor(market, index, 'PROJECTION', month).filter(({ date }) => date <= day);
  const projection =
    projections.findLast(({ source }) => source === 'ANBIMA') ?? preferring('BCB', projections);
  if (projection) {
    const value = growthOf(projection.value);
    trace?.input(projection);
    trace?.step(`${label(index, month)}, projected`, `1 + ${projection.value.toFixed()}%`, value);
    return { value, warnings: [] };
  }

  const lastMonth = addMonths(month, -1);
  const last = attempt(() => closedMonthGrowth(market, index, lastMonth, trace));
  if (last instanceof Unavailable)
    throw missing(`no projection for ${label(index, month)}, and ${last.message}`);
  const warning = `There is no projection for ${label(index, month)}: the change of ${lastMonth.slice(0, 7)} stands in for it.`;
  return { value: last.value, warnings: [...last.warnings, warning] };
}
