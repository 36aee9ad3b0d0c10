import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import type { FeeKind } from './terms.js';

/** Money that a position, or the fund, earned or spent. Settling it later changes no NAV, and is not listed. */
export interface Posting {
  /** TRADE, TRADE_COSTS, INCOME, EXPENSE, a corporate event's kind, or a payment's, such as COUPON or ADJUSTMENT. */
  kind: string;
  /** Null for an income or an expense of the fund as a whole. */
  instrument: string | null;
  description: string | null;
  /** To the fund: a purchase is negative. */
  amount: Decimal;
  /** The change in the position. */
  quantity: Decimal;
  settlementDate: Day;
  /** Null when it posted by itself. */
  bookingId: number | null;
}

export interface FeeCharge {
  kind: FeeKind | 'PERFORMANCE';
  name: string;
  /** Null when the whole class bears it. */
  subclass: string | null;
  /** What it took off the NAV. Negative when a provision is released. */
  amount: Decimal;
}

/** Quotas issued or cancelled. PERFORMANCE_FEE is a fee by subscription, which is paid by cancelling quotas. */
export interface Flow {
  kind: 'SUBSCRIPTION' | 'REDEMPTION' | 'PERFORMANCE_FEE';
  investor: string | null;
  subclass: string | null;
  /** What it converted at: the subclass's quota, where there is one. */
  quota: Decimal;
  /** These two are negative when quotas are cancelled. */
  quotas: Decimal;
  amount: Decimal;
  /** The part of the amount that goes to the manager instead of the investor. */
  performanceFee: Decimal;
  settlementDate: Day;
  bookingId: number | null;
}

/** A receivable or, when negative, a payable. */
export interface OpenItem {
  description: string;
  amount: Decimal;
  /** When it becomes cash, if that is set. */
  date: Day | null;
}

export interface SubclassFigures {
  code: string;
  quota: Decimal;
  /** These two are after the day's flows. */
  nav: Decimal;
  quotasOutstanding: Decimal;
  /** Undefined while some quotas have no named holder. */
  investors: number | undefined;
}

/**
 * What happened in a fund's own books on one day. To the centavo, NAV − `previousNav` is the change in the
 * positions' values, plus the postings, less the fees, plus the flows.
 */
export interface BookDay {
  /**
   * The closing NAV that the day was rolled from. It differs from the one published the day before by whatever
   * was booked late. Undefined on the day of the statement, and when the day before could not be priced.
   */
  previousNav: Decimal | undefined;
  postings: readonly Posting[];
  fees: readonly FeeCharge[];
  flows: readonly Flow[];
  /** What the closing receivables and payables are made of. */
  openItems: readonly OpenItem[];
  /** Empty for a class without subclasses. Their NAVs add up to the class's. */
  subclasses: readonly SubclassFigures[];
  /** After the day's flows. Undefined while some quotas have no named holder. */
  investors: number | undefined;
  warnings: readonly string[];
}

/** The figures that investors rely on beyond the class's quota: when they change, so does the publication. */
export function dealingFigures(day: BookDay | undefined): string[] {
  return [
    ...(day?.subclasses ?? []).map(({ code, quota, nav, quotasOutstanding }) => [
      code,
      quota,
      nav,
      quotasOutstanding,
    ]),
    ...(day?.flows ?? []).map(({ kind, investor, subclass, quotas, amount }) => [
      kind,
      investor,
      subclass,
      quotas,
      amount,
    ]),
  ].map((figures) => JSON.stringify(figures));
}
