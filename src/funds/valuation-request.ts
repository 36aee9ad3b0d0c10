import { addDays, type Day } from '../calendar/day.js';
import { calendarOn } from '../market/calendars.js';
import type { Snapshot } from '../market/snapshot.js';
import { groupBy, present } from '../math/collections.js';
import { governanceOn } from '../policy/policies.js';
import { rollBooks, type Roll } from './books/roll.js';
import { balancesOf } from './books/state.js';
import type { Fund } from './fund.js';
import { HOLDINGS, type Holdings } from './holdings.js';
import type { ValuationRequest } from './valuation.js';

/** Whether a fund's holdings on a day come from its own books, rather than from a statement alone. */
export function keepsBooks(market: Snapshot, fund: Pick<Fund, 'id'>, date: Day): boolean {
  return market.read(HOLDINGS, { fundId: fund.id, date })?.isBooked ?? false;
}

/** @param stated a request that holds the statement which the books open from */
function rolledRequest(
  stated: ValuationRequest,
  { days, obstacles }: Roll,
  businessDay: Day,
): ValuationRequest {
  const reached = days.findLast(({ closing }) => closing.date <= businessDay);
  const holdings: Holdings = reached
    ? { date: stated.holdings.date, positions: reached.closing.positions, ...balancesOf(reached.closing) }
    : stated.holdings;
  if (reached?.closing.date !== businessDay) return { ...stated, holdings, obstacles };
  return { ...stated, holdings, books: businessDay === stated.date ? reached : undefined };
}

function statedRequest(
  market: Snapshot,
  fund: Fund,
  date: Day,
  policyCode?: string | null,
): ValuationRequest | undefined {
  market.want(HOLDINGS, { fundId: fund.id, date });
  const { policy } = governanceOn(market, date, fund.administrator, policyCode);
  const holdings = market.read(HOLDINGS, { fundId: fund.id, date });
  return holdings && { fund, holdings, policy, date };
}

/**
 * What a fund's valuation on a day starts from: its statement, rolled forward if it keeps its own books.
 * Undefined before its first statement of holdings.
 */
export function valuationRequest(
  market: Snapshot,
  fund: Fund,
  date: Day,
  policyCode?: string | null,
): ValuationRequest | undefined {
  const stated = statedRequest(market, fund, date, policyCode);
  if (!stated?.holdings.isBooked) return stated;
  const day = calendarOn(market, 'NATIONAL', date).preceding(date);
  const roll = rollBooks(market, {
    fund,
    statement: stated.holdings,
    from: day,
    to: day,
    policy: stated.policy,
  });
  return rolledRequest(stated, roll, day);
}

/**
 * The replay: a request for each business day from `from` to `to` on which the fund has holdings, as if none of
 * those days had been published. Their figures are what restating them in order would publish, so each day's
 * investors convert at its corrected quota.
 */
export function replayRequests(market: Snapshot, fund: Fund, from: Day, to: Day): ValuationRequest[] {
  const dates = calendarOn(market, 'NATIONAL', to).businessDaysIn(from, addDays(to, 1));
  const stated = market.map(dates, (date) => statedRequest(market, fund, date) ?? []).flat();
  const runs = groupBy(stated, ({ holdings }) => `${holdings.date} ${holdings.isBooked ? 'booked' : ''}`);
  return market
    .map([...runs.values()], (run) => {
      const [first, last] = [present(run[0], 'a day'), present(run.at(-1), 'a day')];
      if (!first.holdings.isBooked) return run;
      const roll = rollBooks(market, { fund, statement: first.holdings, from: first.date, to: last.date });
      return run.map((request) => rolledRequest(request, roll, request.date));
    })
    .flat();
}
