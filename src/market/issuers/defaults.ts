import type { Day } from '../../calendar/day.js';
import { FactKind } from '../reference-facts.js';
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
  return DEFAULT_STATUSES.on(market, code, date)?.body;
}

/** Such a paper is still owed after its maturity. */
export function isInDefault(market: Snapshot, code: string, date: Day): boolean {
  const status = defaultStatusOf(market, code, date);
  return status !== undefined && (status.overdueSince !== null || status.frozenOn !== null);
}
