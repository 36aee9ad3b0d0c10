import type { BookDay, Flow } from '../../funds/books/day.js';
import { round, type Decimal } from '../../math/decimal.js';

/** What converting at a wrong quota did to one investor. */
export interface InvestorEffect extends Pick<Flow, 'kind' | 'investor' | 'subclass'> {
  published: Flow;
  corrected: Flow;
  /** In reais, at the corrected quota. Positive when the wrong quota favoured the investor. */
  gain: Decimal;
}

const identify = ({ kind, bookingId, investor, subclass }: Flow): string =>
  JSON.stringify([kind, bookingId, investor, subclass]);

/** Flows that only one of the two days has were booked late or reversed, and met no wrong quota. */
export function investorEffects(before: BookDay | undefined, after: BookDay | undefined): InvestorEffect[] {
  const earlier = new Map(before?.flows.map((flow) => [identify(flow), flow]));
  return (after?.flows ?? []).flatMap((corrected) => {
    const published = earlier.get(identify(corrected));
    if (!published) return [];
    const extraQuotas = published.quotas.minus(corrected.quotas);
    // The performance fee leaves the fund with the amount, but never reaches the investor.
    const paidIn = ({ amount, performanceFee }: Flow): Decimal => amount.plus(performanceFee);
    const extraPaid = paidIn(published).minus(paidIn(corrected));
    if (extraQuotas.isZero() && extraPaid.isZero()) return [];
    const { kind, investor, subclass, quota } = corrected;
    const gain = round(extraQuotas.times(quota).minus(extraPaid), 2);
    return { kind, investor, subclass, published, corrected, gain };
  });
}
