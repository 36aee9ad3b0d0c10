import { addMonths, isDay, type Day } from '../calendar/day.js';

export const FEDERAL_BOND_KINDS = ['LTN', 'NTN_F', 'LFT', 'NTN_B', 'NTN_C', 'NTN_B_PRINCIPAL'] as const;
export type FederalBondKind = (typeof FEDERAL_BOND_KINDS)[number];

export interface FederalBondTerms {
  family: 'FEDERAL_BOND';
  kind: FederalBondKind;
  maturity: Day;
}

/** The keys under which a VNA is observed. */
export const VNA_KEYS = ['LFT', 'NTN-B', 'NTN-C'] as const;
export type VnaKey = (typeof VNA_KEYS)[number];

interface FederalBondSpecification {
  /** As the market writes it, and as its code starts. */
  label: string;
  /** In reais for the fixed-rate kinds, in percent of the VNA for the indexed ones. */
  face: 1000 | 100;
  /** Paid every six months, in the unit of `face`. */
  coupon?: number;
  vnaKey?: VnaKey;
}

export const FEDERAL_BONDS: Record<FederalBondKind, FederalBondSpecification> = {
  LTN: { label: 'LTN', face: 1000 },
  // R5(1000 × (1.10^½ − 1))
  NTN_F: { label: 'NTN-F', face: 1000, coupon: 48.80885 },
  LFT: { label: 'LFT', face: 100, vnaKey: 'LFT' },
  // R6(100 × (1.06^½ − 1))
  NTN_B: { label: 'NTN-B', face: 100, coupon: 2.956301, vnaKey: 'NTN-B' },
  NTN_C: { label: 'NTN-C', face: 100, coupon: 2.956301, vnaKey: 'NTN-C' },
  NTN_B_PRINCIPAL: { label: 'NTN-B-PRINCIPAL', face: 100, vnaKey: 'NTN-B' },
};

export function couponOf({
  kind,
  maturity,
}: Pick<FederalBondTerms, 'kind' | 'maturity'>): number | undefined {
  // This one series pays 12% a year: R6(100 × (1.12^½ − 1)).
  return kind === 'NTN_C' && maturity === '2031-01-01' ? 5.830052 : FEDERAL_BONDS[kind].coupon;
}

/** The nominal payment dates after `date`, in order. They step back six months at a time from maturity. */
export function paymentDates(bond: Pick<FederalBondTerms, 'kind' | 'maturity'>, date: Day): Day[] {
  if (couponOf(bond) === undefined) return bond.maturity > date ? [bond.maturity] : [];
  const dates: Day[] = [];
  for (let day = bond.maturity; day > date; day = addMonths(bond.maturity, -6 * dates.length))
    dates.push(day);
  return dates.reverse();
}

export function federalBondCode(kind: FederalBondKind, maturity: Day): string {
  return `${FEDERAL_BONDS[kind].label}-${maturity}`;
}

/** The terms in a code such as NTN-B-2035-05-15. */
export function federalBondFromCode(code: string): FederalBondTerms | undefined {
  const maturity = code.slice(-10);
  const kind = FEDERAL_BOND_KINDS.find((candidate) => federalBondCode(candidate, maturity) === code);
  return kind && isDay(maturity) ? { family: 'FEDERAL_BOND', kind, maturity } : undefined;
}
