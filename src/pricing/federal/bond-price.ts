import type { Calendar } from '../../calendar/calendar.js';
import type { Day } from '../../calendar/day.js';
import {
  couponOf,
  FEDERAL_BONDS,
  paymentDates,
  type FederalBondKind,
} from '../../instruments/federal-bond.js';
import type { Trace } from '../../market/trace.js';
import { Discounter, yearFractionAsDouble } from '../../math/compounding.js';
import { growthOf, truncate, type Decimal, type Rounding } from '../../math/decimal.js';
import { fromUnits } from '../../math/scaled.js';
import { invalidInput } from '../../math/refusal.js';

export const LOWEST_RATE = -99;
export const HIGHEST_RATE = 10_000;

/** A bond's remaining flows on one day, resolved once and then priced at any rate. */
export interface BondSchedule {
  kind: FederalBondKind;
  date: Day;
  /** To maturity. */
  businessDays: number;
  /** Amounts are whole numbers of 10^-flowDecimals, so that their sum is exact in a double. */
  flows: readonly { date: Day; businessDays: number; years: number; units: number }[];
  flowDecimals: number;
  flowRounding: Rounding;
  /** 6 when the flows add up to the PU, 4 when they add up to a quotation. */
  sumDecimals: number;
}

export interface BondPrice {
  unitPrice: Decimal;
  /** In percent of the VNA, for the indexed kinds. */
  quotation: Decimal | undefined;
}

export function resolveBond(
  bond: { kind: FederalBondKind; maturity: Day },
  date: Day,
  calendar: Calendar,
): BondSchedule {
  const { kind, maturity } = bond;
  if (maturity <= date) throw invalidInput(`the bond matures on ${maturity}, so it has no price on ${date}`);
  const { face, vnaKey } = FEDERAL_BONDS[kind];
  const coupon = couponOf(bond);
  const sumDecimals = vnaKey ? 4 : 6;
  // A coupon bond's flows are R10 (indexed) or R9; a single flow is truncated straight to the result.
  const flowDecimals = coupon === undefined ? sumDecimals : vnaKey ? 10 : 9;
  const scale = 10 ** flowDecimals;
  const couponUnits = Math.round((coupon ?? 0) * scale);
  return {
    kind,
    date,
    businessDays: calendar.businessDays(date, maturity),
    flows: paymentDates(bond, date).map((day) => {
      const businessDays = calendar.businessDays(date, day);
      return {
        date: day,
        businessDays,
        years: yearFractionAsDouble(businessDays),
        units: day === maturity ? couponUnits + face * scale : couponUnits,
      };
    }),
    flowDecimals,
    flowRounding: coupon === undefined ? 'TRUNCATE' : 'HALF_UP',
    sumDecimals,
  };
}

function formulaOf(
  { flows, flowDecimals, flowRounding, sumDecimals, kind, businessDays }: BondSchedule,
  rate: Decimal,
): string {
  const growth = growthOf(rate).toFixed();
  return flowRounding === 'TRUNCATE'
    ? `T${sumDecimals}(${FEDERAL_BONDS[kind].face} / ${growth}^T14(${businessDays} / 252))`
    : `T${sumDecimals}(sum over ${flows.length} cash flows of R${flowDecimals}(amount / ${growth}^T14(du / 252)))`;
}

/** The PU of a fixed-rate bond, or the quotation of an indexed one, as a whole number of its last decimal. */
export function presentUnits(schedule: BondSchedule, rate: Decimal | string, trace?: Trace): number {
  if (!(Number(rate) >= LOWEST_RATE && Number(rate) <= HIGHEST_RATE)) {
    throw invalidInput(`a rate must be from ${LOWEST_RATE}% to ${HIGHEST_RATE}% a year, got ${String(rate)}`);
  }
  const { flowDecimals, flowRounding, sumDecimals } = schedule;
  const discounter = new Discounter(rate);
  const dropped = 10 ** (flowDecimals - sumDecimals);
  const certain = trace ? undefined : discounter.sumIfCertain(schedule.flows, flowRounding, dropped);
  if (certain !== undefined) return certain;

  let total = 0;
  for (const { date, businessDays, units } of schedule.flows) {
    const present = discounter.presentUnits(units, businessDays, flowRounding);
    total += present;
    if (!Number.isSafeInteger(total))
      throw invalidInput(`a rate of ${String(rate)}% gives a price out of all range`);
    trace?.cashFlow({
      date,
      businessDays,
      amount: fromUnits(units, flowDecimals),
      presentValue: fromUnits(present, flowDecimals),
    });
  }
  return (total - (total % dropped)) / dropped;
}

/** @param rate in percent a year on du/252: 12.5444 is 12.5444% */
export function priceBond(
  schedule: BondSchedule,
  rate: Decimal,
  vna: Decimal | undefined,
  trace?: Trace,
): BondPrice {
  const value = fromUnits(presentUnits(schedule, rate, trace), schedule.sumDecimals);
  trace?.step(
    'Business days',
    `from ${schedule.date} to maturity, on the national calendar`,
    schedule.businessDays,
  );
  const { label, vnaKey } = FEDERAL_BONDS[schedule.kind];
  trace?.step(vnaKey ? 'Quotation' : 'PU', formulaOf(schedule, rate), value);
  if (!vnaKey) return { unitPrice: value, quotation: undefined };

  if (!vna?.gt(0)) throw invalidInput(`an ${label} needs a VNA above zero`);
  const unitPrice = truncate(vna.times(value).div(100), 6);
  trace?.step('PU', `T6(${vna.toFixed()} × ${value.toFixed()} / 100)`, unitPrice);
  return { unitPrice, quotation: value };
}
