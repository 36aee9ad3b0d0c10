import { yearsBetween } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import { overnightCurveOf } from '../../instruments/otc/foreign-rates.js';
import type { LegIndex, SwapLeg } from '../../instruments/otc/swap.js';
import type { Curve } from '../../market/curves/curve.js';
import { accumulatedFactor, overnightFactor } from '../../market/indexes/accumulation.js';
import { ptax } from '../../market/indexes/currency.js';
import type { Derived } from '../../market/indexes/monthly.js';
import { dividendsFromOne, sharesFromOne } from '../../market/share-events.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf, ONE } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { weakestLevel, type FairValueLevel, type Warning } from '../mark.js';
import { growthAt, nationalCalendar, shown, unitValue } from './discounting.js';
import { foreignOvernightFactor } from './foreign-overnight.js';
import { termRate } from './term-rate.js';
import { checkPositive, contractPtax, forwardFromCoupon, underlyingPrice } from './underlying.js';

/** What 1 grows to at a percentage of the CDI that a curve projects. */
export function projectedOvernight(pre: Curve, day: Day, percent: Decimal): Decimal {
  const daily = Math.expm1(Math.log1p(pre.rate(day).toNumber() / 100) / BUSINESS_DAYS_A_YEAR);
  return new Decimal(Math.exp(pre.businessDays(day) * Math.log1p((daily * percent.toNumber()) / 100)));
}

const COUPON_CURVES = { IPCA: 'IPCA-SWAP', IGPM: 'IGPM', TR: 'TR' } as const;

/** Whether an index corrects the principal, rather than being paid out each period. */
export const correctsPrincipal = (index: LegIndex): boolean => index in COUPON_CURVES || index === 'CURRENCY';

/** A leg's index: what it did up to the pricing date, and what the curves expect of it from then on. */
export class LegIndexPath {
  readonly warnings = new Set<Warning>();
  fairValueLevel: FairValueLevel = 'LEVEL_2';

  /** @param couponAtContract projects inflation as if the market's coupon were the leg's own rate */
  constructor(
    readonly leg: SwapLeg,
    private readonly startDate: Day,
    private readonly context: PricingContext,
    private readonly couponAtContract = false,
  ) {}

  /** What 1 grows to between two days. It reads no curve for days that have come. */
  growth(from: Day, to: Day): Decimal {
    const { index, percent = '100', underlying: name = '', currency = '', dayCount, fixingDays } = this.leg;
    const { market, trace, curve } = this.context;
    const span = (past: (end: Day) => Derived, future: (day: Day) => Decimal): Decimal =>
      this.pastAndFuture(from, to, past, future);
    switch (index) {
      case 'FIXED':
        return ONE;
      case 'CDI':
      case 'SELIC':
        return span(
          (end) => ({
            value: overnightFactor(market, index, from, end, new Decimal(percent), trace),
            warnings: [],
          }),
          (day) => projectedOvernight(curve('PRE'), day, new Decimal(percent)),
        );
      case 'SOFR':
      case 'ESTR':
      case 'SONIA':
      case 'TONA':
        return span(
          (end) => foreignOvernightFactor(this.context, index, from, end),
          (day) => curve(index).growth(day),
        );
      case 'OVERNIGHT':
        return span(
          (end) =>
            foreignOvernightFactor(this.context, name, from, end, dayCount === 'ACTUAL_365' ? 365 : 360),
          (day) => curve(overnightCurveOf(currency)).growth(day),
        );
      case 'TERM': {
        const years = yearsBetween(dayCount, from, to, nationalCalendar(this.context));
        if (years.isZero()) return ONE;
        return growthOf(
          termRate(this.context, { name, fixingDays }, { start: from, end: to }, years).times(years),
        );
      }
      case 'IPCA':
      case 'IGPM':
      case 'TR':
        return span(
          (end) => accumulatedFactor(market, { key: index, from, to: end }, trace),
          (day) => curve('PRE').growth(day).div(this.couponGrowth(COUPON_CURVES[index], day)),
        );
      case 'CURRENCY':
        return this.exchangeRate(to).div(this.basePrice(from));
      case 'ASSET':
        return this.assetReturn(from, to);
    }
  }

  /** The exchange rate or price from which the growth after `from` is measured. */
  basePrice(from: Day): Decimal {
    const { index, initialPrice } = this.leg;
    if (from === this.startDate && initialPrice) return new Decimal(initialPrice);
    if (index === 'CURRENCY') return this.exchangeRate(from);
    return checkPositive(this.assetPrice(from), `the underlying's price on ${from}`);
  }

  private pastAndFuture(
    from: Day,
    to: Day,
    past: (end: Day) => Derived,
    future: (day: Day) => Decimal,
  ): Decimal {
    const { date } = this.context;
    if (from > date) return future(to).div(future(from));
    const { value, warnings } = from < date ? past(to < date ? to : date) : { value: ONE, warnings: [] };
    for (const warning of warnings) this.warnings.add(warning);
    return to > date ? value.times(future(to)) : value;
  }

  private couponGrowth(code: string, day: Day): Decimal {
    const { date, curve } = this.context;
    return this.couponAtContract
      ? growthAt(new Decimal(this.leg.rate), nationalCalendar(this.context).businessDays(date, day))
      : curve(code).growth(day);
  }

  private exchangeRate(day: Day): Decimal {
    const read = day > this.context.date ? forwardFromCoupon : contractPtax;
    return read(this.context, this.leg.currency ?? 'BRL', day);
  }

  private assetPrice(day: Day): Decimal {
    const { date, curve } = this.context;
    const closed = day < date ? nationalCalendar(this.context).preceding(day) : undefined;
    const price = underlyingPrice(this.context, this.leg.underlying ?? '', closed);
    this.fairValueLevel = weakestLevel(this.fairValueLevel, price.fairValueLevel);
    return day > date && !price.isFuture ? price.value.times(curve('PRE').growth(day)) : price.value;
  }

  /** With the events that went ex within the period. Later ones are still in the price. */
  private assetReturn(from: Day, to: Day): Decimal {
    const { market, marketDate, trace } = this.context;
    const { underlying = '', currency = 'BRL' } = this.leg;
    const [base, price] = [this.basePrice(from), this.assetPrice(to)];
    const until = to < marketDate ? to : marketDate;
    const dividends = dividendsFromOne(market, underlying, [from, until], trace, ({ date, value }) =>
      value.times(ptax(market, currency, nationalCalendar(this.context).preceding(date), trace)),
    );
    const shares = sharesFromOne(market, underlying, from, until);
    const growth = price.times(shares).plus(dividends).div(base);
    trace?.step(
      `Return of ${underlying} to ${to}`,
      `(${shares.eq(1) ? '' : `${shown(shares)} × `}${shown(price)} + dividends of ${shown(dividends)}) / ${shown(base)}`,
      unitValue(growth),
    );
    return growth;
  }
}
