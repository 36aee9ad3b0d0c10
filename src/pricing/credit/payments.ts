import { ONE, round, truncate, ZERO, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { contractOf, type CreditPaper } from './contract.js';
import { accrue } from './par.js';
import { settingOf } from './resolved-paper.js';

export interface CreditPayments {
  payments: { kind: 'INTEREST' | 'AMORTIZATION' | 'REDEMPTION' | 'PREMIUM'; amount: Decimal }[];
  ends: boolean;
}

/**
 * What the contract owes one unit on a day, whether or not the debtor pays. It reads an index only on a day
 * with a payment, and throws `Unavailable` for a paper whose terms are not known.
 */
export function paymentsOn(
  paper: CreditPaper,
  context: Pick<MarketContext, 'market' | 'date' | 'trace'>,
): CreditPayments {
  const { market, date } = context;
  const contract = contractOf(paper, market);
  const setting = settingOf(contract, context);
  const event = setting.events.find((candidate) => candidate.date === date);
  const prepayments = (contract.prepayments ?? []).filter(
    (prepayment) => setting.calendar.following(prepayment.date) === date,
  );
  if (!event && prepayments.length === 0) return { payments: [], ends: false };

  const before = accrue(setting, 'BEFORE_PAYMENTS');
  if (before.vna.isZero()) return { payments: [], ends: false };
  const coupon = event?.interest === 'PAID' ? before.interest : ZERO;
  const balance = event?.interest === 'CAPITALIZED' ? before.par : before.vna;
  const accrued = event?.interest ? ZERO : before.interest;
  let left = ONE.minus(event?.repaid ?? ZERO);
  let premium = ZERO;
  for (const prepayment of prepayments) {
    const share = left.times(prepayment.percent).div(100);
    premium = premium.plus(
      balance
        .plus(accrued)
        .times(share)
        .times(prepayment.premium ?? 0)
        .div(100),
    );
    left = left.minus(share);
  }
  const repaid = ONE.minus(left);
  const ends = left.isZero();
  const payments: CreditPayments['payments'] = [
    { kind: 'INTEREST', amount: coupon.plus(accrued.times(repaid)) },
    { kind: ends ? 'REDEMPTION' : 'AMORTIZATION', amount: balance.times(repaid) },
    { kind: 'PREMIUM', amount: premium },
  ];
  return {
    payments: payments
      // A share of the balance is a recurring decimal, whose noise must not cost the last digit.
      .map(({ kind, amount }) => ({ kind, amount: truncate(round(amount, 20), 6) }))
      .filter(({ amount }) => !amount.isZero()),
    ends,
  };
}
