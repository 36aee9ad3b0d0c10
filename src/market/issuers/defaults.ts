import type { Day } from '../../calendar/day.js';
import { parseCode, parseText } from '../../instruments/identifiers.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { FactKind, type ReferenceFact } from '../reference-facts.js';
import type { Snapshot } from '../snapshot.js';

/** Where a paper stands with its payments. A later status replaces it whole, so one with nothing set is a cure. */
export interface DefaultStatus {
  /** The due date of the oldest payment that was missed. */
  overdueSince: Day | null;
  /** The day whose price it keeps. */
  frozenOn: Day | null;
  /** That price, where it is given rather than worked out. */
  frozenPrice: string | null;
  /** The provisions of the debtor's other paper do not reach it, as when its collateral is enough. */
  exempt: boolean;
  reason: string;
}

/** By the paper's code. */
export const DEFAULT_STATUSES = new FactKind<DefaultStatus>('default status');

export function defaultStatusOf(market: Snapshot, code: string, date: Day): DefaultStatus | undefined {
  // Few papers have one, so one read of them all serves every paper.
  const statuses = market.memoIn(
    'default statuses',
    date,
    () => new Map(DEFAULT_STATUSES.all(market, date).map(({ key, body }) => [key, body])),
  );
  return statuses.get(code);
}

/** Such a paper is still owed after its maturity. */
export function isInDefault(market: Snapshot, code: string, date: Day): boolean {
  const status = defaultStatusOf(market, code, date);
  return status !== undefined && (status.overdueSince !== null || status.frozenOn !== null);
}

export interface NewDefaultStatus {
  paper: string;
  from: Day;
  overdueSince?: Day | null | undefined;
  frozenOn?: Day | null | undefined;
  frozenPrice?: Decimal | null | undefined;
  exempt?: boolean | null | undefined;
  reason: string;
}

export function defaultStatusFact(input: NewDefaultStatus): ReferenceFact<DefaultStatus> {
  const { from, overdueSince = null, frozenOn = null, frozenPrice } = input;
  if (overdueSince && overdueSince > from)
    throw invalidInput(`a status from ${from} cannot be overdue since ${overdueSince}, which is later`);
  if (frozenOn && frozenOn > from)
    throw invalidInput(`a status from ${from} cannot be frozen on ${frozenOn}, which is later`);
  if (frozenPrice && !frozenOn) throw invalidInput('a frozen price needs the day on which it was frozen');
  if (frozenPrice?.lte(0))
    throw invalidInput('a frozen price must be above zero: a write-off is a provision of 100%');
  return DEFAULT_STATUSES.fact(parseCode(input.paper, "paper's code"), from, {
    overdueSince,
    frozenOn,
    frozenPrice: frozenPrice?.toFixed() ?? null,
    exempt: input.exempt ?? false,
    reason: parseText(input.reason, 'reason'),
  });
}

/** From this many days overdue, until the next band, this percent is provided for. */
export interface OverdueBand<N = string> {
  fromDays: number;
  percent: N;
}

/** The administrator's own table, which takes the place of the policy's. */
export const OVERDUE_BANDS = new FactKind<readonly OverdueBand[]>('overdue bands');
const ONE_TABLE = 'ALL';

export function overdueBandsOn(market: Snapshot, date: Day): readonly OverdueBand[] | undefined {
  return OVERDUE_BANDS.on(market, ONE_TABLE, date)?.body;
}

export function overdueBandsFact(
  given: readonly OverdueBand<Decimal>[],
  from: Day,
): ReferenceFact<readonly OverdueBand[]> {
  const bands = given.toSorted((a, b) => a.fromDays - b.fromDays);
  if (bands.length === 0) throw invalidInput('the table needs a band');
  for (const [index, { fromDays, percent }] of bands.entries()) {
    const before = bands[index - 1];
    if (!Number.isInteger(fromDays) || fromDays < 0 || fromDays > 36500)
      throw invalidInput(`a band starts at a whole number of days, from 0 to 36500; got ${fromDays}`);
    if (percent.lt(0) || percent.gt(100))
      throw invalidInput(`the band from ${fromDays} days must provide from 0 to 100 percent`);
    if (before?.fromDays === fromDays) throw invalidInput(`two bands start at ${fromDays} days`);
    if (before?.percent.gt(percent))
      throw invalidInput(`the band from ${fromDays} days provides less than the one before it`);
  }
  return OVERDUE_BANDS.fact(
    ONE_TABLE,
    from,
    bands.map(({ fromDays, percent }) => ({ fromDays, percent: percent.toFixed() })),
  );
}
