import { compareText, groupBy, present } from '../../math/collections.js';
import { sum, truncate, ZERO, type Decimal } from '../../math/decimal.js';
import type { PublishedBooks } from './ledger.js';

export interface InvestorBalance {
  investor: string | null;
  subclass: string | null;
  quotas: Decimal;
  /** Quotas times the quota, T2. */
  value: Decimal;
  /** What a performance fee by subscription would take from that value. */
  performanceProvision: Decimal;
}

/** After the day's flows, by subclass and then by investor. */
export function investorBalances({ struck, day }: PublishedBooks): InvestorBalance[] {
  return struck.subclasses.flatMap(({ code: subclass, quota, holders }) => {
    const flows = day.flows
      .filter((flow) => flow.subclass === subclass)
      .map(({ investor, quotas, performanceFee }) => ({
        investor,
        quotas,
        provision: performanceFee.negated(),
      }));
    return [...groupBy([...holders, ...flows], ({ investor }) => investor).values()]
      .map((lines) => {
        const quotas = sum(lines.map((line) => line.quotas));
        return {
          investor: present(lines[0], 'a holder').investor,
          subclass,
          quotas,
          value: truncate(quotas.times(quota), 2),
          performanceProvision: sum(lines.map(({ provision }) => provision ?? ZERO)),
        };
      })
      .filter(({ quotas }) => quotas.gt(0))
      .sort((a, b) => compareText(a.investor ?? '', b.investor ?? ''));
  });
}
