import type { Day } from '../calendar/day.js';
import type { Snapshot } from '../market/snapshot.js';
import { governanceOn } from '../policy/policies.js';
import type { Fund } from './fund.js';
import { HOLDINGS } from './holdings.js';
import type { ValuationRequest } from './valuation.js';

/** What a fund's valuation on a day starts from. Undefined before its first statement of holdings. */
export function valuationRequest(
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
