import { daysBetween, type Day } from '../../calendar/day.js';
import { scheduleOf, type CreditEvent } from '../../instruments/credit/schedule.js';
import { isFloating, quotingOf, type CreditContract, type Quoting } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import { dirtyCoupon } from '../../market/curves/coupons.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR, roundDouble, roundIfCertain } from '../../math/compounding.js';
import { Decimal, round, truncate } from '../../math/decimal.js';
import { fromUnits, toDouble } from '../../math/scaled.js';
import { findRoot } from '../../math/solver.js';
import type { MarketContext } from '../context.js';
import {
  compound,
  dailyRateOf,
  growthAt,
  overnightGrowth,
  projectFlows,
  yearsOf,
  type Flow,
} from './flows.js';
import { accrue, type Accrual, type Setting } from './par.js';

export type EngineContext = Pick<MarketContext, 'market' | 'date' | 'trace' | 'curve'>;

/** What each flow is divided by. */
export interface Discounting {
  growths: readonly number[];
  formula: string;
}

const INDEX_CURVES: Partial<Record<CreditContract['index'], string>> = {
  IPCA: 'IPCA',
  INPC: 'IPCA',
  INCCDI: 'IPCA',
  INCCM: 'IPCA',
  IGPM: 'IGPM',
  IGPDI: 'IGPM',
  TR: 'TR',
};

/** The code of the curve that the paper's spread is taken over. */
export function baseCurveOf({
  curve,
  index,
  currency,
}: Pick<CreditContract, 'curve' | 'index' | 'currency'>): string {
  if (curve) return curve;
  if (!currency) return INDEX_CURVES[index] ?? 'PRE';
  return dirtyCoupon(currency);
}

export function settingOf(
  contract: CreditContract,
  { market, date, trace }: Omit<EngineContext, 'curve'>,
): Setting {
  const calendar = calendarOn(market, 'NATIONAL', date);
  const schedule = (): CreditEvent[] => scheduleOf(contract, date, calendar);
  // Only a perpetual's depends on the day.
  const events = contract.maturity ? market.memoIn(calendar, contract, schedule) : schedule();
  return { contract, events, market, calendar, date, trace };
}

/** The last digits of a double are noise, which must not turn 1000 into 999.999999. */
export function money(value: number): Decimal {
  const units = value > 0 ? roundIfCertain(value * 1e6, 1e-13, 'TRUNCATE') : undefined;
  return units === undefined ? truncate(new Decimal(value.toPrecision(14)), 6) : fromUnits(units, 6);
}

/** A paper on one day, with its par worked out. Its flows are projected once, when a price first needs them. */
export class ResolvedPaper {
  readonly accrual: Accrual;
  readonly quoting: Quoting;
  private readonly setting: Setting;
  private projected?: Flow[];

  /** @param flatRate projects CDI at this annual rate, in percent, instead of on the curve */
  constructor(
    readonly contract: CreditContract,
    private readonly context: EngineContext,
    private readonly flatRate?: Decimal,
  ) {
    const { date } = context;
    this.setting = settingOf(contract, context);
    if (date < contract.startDate) throw invalidData(`it starts to accrue on ${contract.startDate}`);
    if (present(this.setting.events.at(-1), 'maturity').date <= date)
      throw notApplicable(`it matured on ${contract.maturity}`);
    this.accrual = accrue(this.setting);
    if (this.accrual.vna.isZero()) throw invalidData('it has been repaid in full');
    this.quoting = quotingOf(contract);
  }

  /** What it earns today, in its own quoting. */
  get contractRate(): Decimal {
    const { rate, indexPercent } = this.accrual.open;
    return new Decimal(this.quoting === 'PERCENT_OF_INDEX' ? indexPercent : rate);
  }

  get flows(): readonly Flow[] {
    return (this.projected ??= projectFlows(this.setting, this.accrual, this.expectedRate()));
  }

  /** At a market rate in the paper's own quoting. */
  atRate(rate: number): Discounting {
    if (this.quoting === 'PERCENT_OF_INDEX') {
      const growths = this.flows.map((flow) => overnightGrowth(flow, rate));
      return { growths, formula: `(1 + ${rate}% of the daily rate at T2(PRE))^du` };
    }
    const { contract, setting, accrual } = this;
    const percent = Number(accrual.open.indexPercent);
    // Period by period, so that a linear rate too gives par when it is the contract's.
    let periods = 1 / growthAt(contract, rate, yearsOf(setting, accrual.periodStart, setting.date));
    const growths = this.flows.map((flow) => {
      const growth = periods * growthAt(contract, rate, flow.years);
      if (flow.endsPeriod) periods = growth;
      return growth * overnightGrowth(flow, percent);
    });
    const floating = this.quoting === 'SPREAD' ? `(1 + ${percent}% of the daily rate at T2(PRE))^du × ` : '';
    const fixed = this.isOnBusinessDays
      ? `(1 + ${rate}%)^(du / 252)`
      : `${rate}% a year, ${contract.compounding ?? 'EXPONENTIAL'} on ${contract.dayCount ?? 'BUSINESS_252'} in each period`;
    return { growths, formula: floating + fixed };
  }

  /** At spreads over the base curve, in percent a year: compounded with it, or added to a linear one. */
  overCurve(): (spread: number | ((day: Day) => number)) => Discounting {
    const { contract, context, flows } = this;
    const code = baseCurveOf(contract);
    const curve = isFloating(contract.index) ? undefined : context.curve(code);
    const isLinear = curve?.shape.convention === 'LINEAR_360';
    const base = flows.map((flow) => curve?.growth(flow.date).toNumber() ?? overnightGrowth(flow, 100));
    return (spread) => {
      const text = typeof spread === 'number' ? `${spread}%` : 'spread';
      return {
        growths: flows.map(({ date, businessDays }, index) => {
          const percent = typeof spread === 'number' ? spread : spread(date);
          const growth = present(base[index], 'a growth');
          return isLinear
            ? growth + (percent / 100) * (daysBetween(context.date, date) / 360)
            : growth * compound(percent, businessDays / BUSINESS_DAYS_A_YEAR);
        }),
        formula: isLinear
          ? `1 + (${code} + ${text}) × days / 360`
          : `((1 + ${curve ? code : `T2(${code})`}) × (1 + ${text}))^(du / 252)`,
      };
    };
  }

  /** Whether its own rate is already a spread over the curve. */
  get isQuotedOverCurve(): boolean {
    return (
      this.quoting === 'SPREAD' && this.isOnBusinessDays && Number(this.accrual.open.indexPercent) === 100
    );
  }

  /** The PU, T6. Each flow goes into the lineage. */
  price(discounting: Discounting): Decimal {
    const values = this.presentValues(discounting);
    const total = values.reduce((sum, value) => sum + value, 0);
    if (!Number.isFinite(total) || total >= 1e18 || !discounting.growths.every((growth) => growth > 0))
      throw invalidData(`discounting by ${discounting.formula} gives no price`);
    const { trace } = this.context;
    const value = money(total);
    if (!trace) return value;
    this.flows.forEach(({ date, businessDays, interest, principal }, index) => {
      if (interest + principal === 0) return;
      const [amount, presentValue] = [interest + principal, present(values[index], 'a value')];
      trace.cashFlow({
        date,
        businessDays,
        amount: roundDouble(amount, 9),
        presentValue: roundDouble(presentValue, 9),
      });
    });
    trace.step('PU', `T6(sum of each flow / (${discounting.formula}))`, value);
    return value;
  }

  /** The rate, in its own quoting, that gives a price. To 10 decimals. */
  rateFor(price: Decimal): Decimal {
    const [low, high] = this.quoting === 'PERCENT_OF_INDEX' ? [-10_000, 100_000] : [-99, 100_000];
    return this.solve((rate) => this.atRate(rate), price, low, high);
  }

  spreadFor(price: Decimal): Decimal {
    return this.solve(this.overCurve(), price, -99, 100_000);
  }

  /** Macaulay duration, in years of 252 business days. */
  duration(discounting: Discounting): Decimal {
    const weighted = this.weigh(discounting, ({ businessDays }) => businessDays / BUSINESS_DAYS_A_YEAR);
    return round(new Decimal(weighted / this.weigh(discounting, () => 1)), 6);
  }

  /** The reais that one unit loses when 0.01% a year more is compounded onto its discounting. */
  spreadSensitivity(discounting: Discounting): Decimal {
    const loss = ({ businessDays }: Flow): number => 1 - compound(0.01, -businessDays / BUSINESS_DAYS_A_YEAR);
    return round(new Decimal(this.weigh(discounting, loss)), 6);
  }

  private get isOnBusinessDays(): boolean {
    const { dayCount = 'BUSINESS_252', compounding } = this.contract;
    return dayCount === 'BUSINESS_252' && compounding !== 'LINEAR';
  }

  private expectedRate(): ((day: Day) => number) | undefined {
    const { contract, context, flatRate } = this;
    if (!isFloating(contract.index)) return undefined;
    if (flatRate) return () => dailyRateOf(toDouble(flatRate));
    const code = baseCurveOf(contract);
    const curve = context.curve(code);
    return (day) => {
      const { step, dailyRate } = context.market.memoIn(curve, day, () => {
        const exact = curve.rate(day);
        const value = truncate(exact, 2);
        return {
          step: { name: `${code} to ${day}`, formula: `T2(${exact.toFixed()})`, value },
          dailyRate: dailyRateOf(toDouble(value)),
        };
      });
      context.trace?.steps.push(step);
      return dailyRate;
    };
  }

  private presentValues({ growths }: Discounting): number[] {
    return this.flows.map(({ interest, principal }, index) =>
      interest + principal === 0 ? 0 : (interest + principal) / present(growths[index], 'a growth'),
    );
  }

  private weigh(discounting: Discounting, weight: (flow: Flow) => number): number {
    const values = this.presentValues(discounting);
    return this.flows.reduce((sum, flow, index) => sum + weight(flow) * present(values[index], 'a value'), 0);
  }

  private solve(at: (rate: number) => Discounting, price: Decimal, low: number, high: number): Decimal {
    const target = price.toNumber();
    const excess = (rate: number): number => {
      const discounting = at(rate);
      // A linear rate that is negative enough has no discount factor: the price has run off to infinity.
      return discounting.growths.every((growth) => growth > 0)
        ? this.weigh(discounting, () => 1) - target
        : Infinity;
    };
    const root = target > 0 ? findRoot(excess, low, high) : undefined;
    if (root === undefined)
      throw invalidData(`no rate from ${low}% to ${high}% gives the price ${price.toFixed()}`);
    return round(new Decimal(root), 10);
  }
}
