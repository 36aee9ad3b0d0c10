import { calendarAsOf } from '../../calendar/calendar.js';
import { parseDay } from '../../calendar/day.js';
import { FEDERAL_BOND_KINDS, FEDERAL_BONDS, type FederalBondKind } from '../../instruments/federal-bond.js';
import type { Decimal } from '../../math/decimal.js';
import { unitsText } from '../../math/scaled.js';
import { isShortDecimal, parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { bondDuration, bondDv01, bondRateFromPrice } from './bond-analytics.js';
import { presentUnits, priceBond, resolveBond, type BondSchedule } from './bond-price.js';

interface FederalBondOnDay {
  kind: FederalBondKind;
  /** The settlement day, YYYY-MM-DD. It also picks the holidays that were known then. */
  date: string;
  maturity: string;
  /** Needed for LFT, NTN-B, NTN-B Principal and NTN-C. */
  vna?: string | null;
}

export interface FederalBondInput extends FederalBondOnDay {
  /** In percent a year: "12.5444". */
  rate: string;
}

export interface FederalBondCalculation {
  /** The PU, with 6 decimals. */
  unitPrice: string;
  /** In percent of the VNA, with 4 decimals; null for LTN and NTN-F. */
  quotation: string | null;
  businessDays: number;
}

const MOST_SCHEDULES = 4096;
/** A schedule depends on nothing but its key, and resolving one costs more than pricing it. */
const schedules = new Map<string, BondSchedule>();

function scheduleOf({ kind, date, maturity }: FederalBondOnDay): BondSchedule {
  const key = `${kind} ${date} ${maturity}`;
  const known = schedules.get(key);
  if (known) return known;
  if (!FEDERAL_BOND_KINDS.includes(kind)) {
    throw invalidInput(`expected a kind among ${FEDERAL_BOND_KINDS.join(', ')}, got ${quoted(kind)}`);
  }
  const schedule = resolveBond(
    { kind, maturity: parseDay(maturity) },
    parseDay(date),
    calendarAsOf('NATIONAL', date),
  );
  if (schedules.size >= MOST_SCHEDULES) schedules.clear();
  schedules.set(key, schedule);
  return schedule;
}

/** `priceBond` in whole numbers, for figures written the usual way. Undefined for any other. */
function priceInUnits(
  schedule: BondSchedule,
  { kind, rate, vna }: FederalBondInput,
): FederalBondCalculation | undefined {
  if (!isShortDecimal(rate)) return undefined;
  const { businessDays } = schedule;
  if (!FEDERAL_BONDS[kind].vnaKey)
    return { unitPrice: unitsText(presentUnits(schedule, rate), 6), quotation: null, businessDays };
  const [, whole, fraction = ''] = /^([1-9]\d{0,8})(?:\.(\d{1,6}))?$/.exec(vna ?? '') ?? [];
  if (whole === undefined) return undefined;
  const quotation = presentUnits(schedule, rate);
  const unitPrice = (BigInt(whole + fraction.padEnd(6, '0')) * BigInt(quotation)) / 1_000_000n;
  return { unitPrice: unitsText(unitPrice, 6), quotation: unitsText(quotation, 4), businessDays };
}

function vnaOf({ vna }: FederalBondOnDay): Decimal | undefined {
  return vna == null || vna === '' ? undefined : parseDecimal(vna);
}

/** The official price of a federal bond at a rate, to the last digit. */
export function federalBondPrice(input: FederalBondInput): FederalBondCalculation {
  const schedule = scheduleOf(input);
  const quick = priceInUnits(schedule, input);
  if (quick) return quick;
  const { unitPrice, quotation } = priceBond(schedule, parseDecimal(input.rate), vnaOf(input));
  return {
    unitPrice: unitPrice.toFixed(6),
    quotation: quotation?.toFixed(4) ?? null,
    businessDays: schedule.businessDays,
  };
}

/** The rate, in percent a year, that gives a PU. */
export function federalBondRate(input: FederalBondOnDay & { unitPrice: string }): string {
  return bondRateFromPrice(scheduleOf(input), parseDecimal(input.unitPrice), vnaOf(input)).toFixed();
}

/** Macaulay duration in years, and the reais lost for a rise of one basis point. */
export function federalBondRisk(input: FederalBondInput): { duration: string; dv01: string } {
  const schedule = scheduleOf(input);
  const rate = parseDecimal(input.rate);
  const dv01 = bondDv01(schedule, rate, vnaOf(input)).toFixed(6);
  return { duration: bondDuration(schedule, rate).toFixed(), dv01 };
}
