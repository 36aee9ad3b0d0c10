import { daysInMonth, makeDay, yearOf, type Day } from '../../calendar/day.js';
import { invalidInput } from '../../math/refusal.js';
import type { FamilyRules } from '../family-rules.js';
import { refuseUnused, type Given } from './given.js';

export const PRIVATE_KINDS = {
  COMPANY: 'Shares of an unlisted company, or paper that converts into them.',
  REAL_ESTATE: 'A property, or a stake in the company that holds it.',
  WARRANT: "An investee's subscription warrant, which stays at cost until it is converted.",
} as const;
export type PrivateKind = keyof typeof PRIVATE_KINDS;

const CLASS_OF = {
  COMPANY: 'PRIVATE_EQUITY',
  REAL_ESTATE: 'REAL_ESTATE',
  WARRANT: 'PRIVATE_WARRANT',
} as const;

/** An asset with no market, which appraisals price. */
export interface PrivateAssetTerms {
  family: 'PRIVATE_ASSET';
  kind: PrivateKind;
  /** The month, 1 to 12, on whose last day its holder's fiscal year ends. */
  fiscalYearEndMonth: number;
  /** Whether its holder is an investment entity, which may not use the equity method. */
  investmentEntity: boolean;
  convertedOn?: Day;
}

export interface PrivateAssetInput {
  kind: PrivateKind;
  fiscalYearEndMonth: number;
  investmentEntity?: Given<boolean>;
  convertedOn?: Given<Day>;
}

export function privateAssetTerms(input: PrivateAssetInput): PrivateAssetTerms {
  const { kind, fiscalYearEndMonth } = input;
  if (!Number.isInteger(fiscalYearEndMonth) || fiscalYearEndMonth < 1 || fiscalYearEndMonth > 12)
    throw invalidInput(`fiscalYearEndMonth must be from 1 to 12, got ${fiscalYearEndMonth}`);
  if (kind !== 'WARRANT') refuseUnused(input, ['convertedOn'], `the kind ${kind}`);
  return {
    family: 'PRIVATE_ASSET',
    kind,
    fiscalYearEndMonth,
    investmentEntity: input.investmentEntity ?? true,
    convertedOn: input.convertedOn ?? undefined,
  };
}

type FiscalYear = Pick<PrivateAssetTerms, 'fiscalYearEndMonth'>;

export function fiscalYearEndIn({ fiscalYearEndMonth: month }: FiscalYear, year: number): Day {
  return makeDay(year, month, daysInMonth(year, month));
}

/** The last one on or before a day. */
export function lastFiscalYearEnd(terms: FiscalYear, day: Day): Day {
  const thisYear = fiscalYearEndIn(terms, yearOf(day));
  return thisYear <= day ? thisYear : fiscalYearEndIn(terms, yearOf(day) - 1);
}

export const PRIVATE_ASSET_RULES: FamilyRules<PrivateAssetTerms, (typeof CLASS_OF)[PrivateKind]> = {
  assetClass: ({ kind }) => CLASS_OF[kind],
  whyNotAlive: ({ convertedOn }, date) =>
    convertedOn && convertedOn <= date ? `it was converted on ${convertedOn}` : undefined,
};
