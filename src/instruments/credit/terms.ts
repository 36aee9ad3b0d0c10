import type { Compounding, DayCount } from '../../calendar/day-count.js';
import { addDays, FIRST_DAY, type Day } from '../../calendar/day.js';
import type { CreditKind } from './kinds.js';

export const CREDIT_INDEXES = [
  'FIXED',
  'CDI',
  'SELIC',
  'IPCA',
  'IGPM',
  'IGPDI',
  'INPC',
  'INCCDI',
  'INCCM',
  'TR',
  'CURRENCY',
  'NONE',
] as const;
export type CreditIndex = (typeof CREDIT_INDEXES)[number];

/** What a market rate means: 7.5% a year, 1.6% a year over CDI, or 108% of CDI. */
export type Quoting = 'YIELD' | 'SPREAD' | 'PERCENT_OF_INDEX';

export const AMORTIZATION_BASES = ['FACE', 'BALANCE'] as const;
export type AmortizationBase = (typeof AMORTIZATION_BASES)[number];

export const COLLATERALS = ['PUBLIC', 'PRIVATE'] as const;
export type Collateral = (typeof COLLATERALS)[number];

/** Listed dates, or a rule that runs up to maturity. */
export type Dates = readonly Day[] | { first: Day; everyMonths: number };

export interface Amortization {
  date: Day;
  percent: string;
}

/** An extraordinary amortisation: `percent` of the balance is paid with its interest, plus `premium` percent of that. */
export interface Prepayment extends Amortization {
  premium?: string;
}

export interface Remuneration {
  /** Of CDI or SELIC. "100" for any other index. */
  indexPercent: string;
  /** In percent a year: the fixed rate, or the spread over the index. */
  rate: string;
}

export interface RateStep extends Remuneration {
  from: Day;
}

/** From a day on the issuer buys back at a unit price, or at `percentOfPar` of the paper accrued at these rates. */
export interface BuyBack extends Partial<Remuneration> {
  from: Day;
  percentOfPar?: string;
  price?: string;
}

export interface RepoTerms {
  collateral: Collateral;
  /** How much of the repo its public collateral covers. Default: all. */
  coveredPercent?: string;
  /** The fund is the one that borrows. It holds a negative quantity. */
  borrowing?: boolean;
}

interface Paper {
  family: 'CREDIT_SECURITY';
  kind: CreditKind;
  /** The debtor. For a repo, the counterparty. */
  issuer: string;
  /** Without punctuation. */
  issuerCnpj?: string;
  /** Null for a perpetual, or when a file that names the paper does not give it. */
  maturity: Day | null;
}

/** A paper that a file names without giving enough to build its flows. Only a published PU can price it. */
export interface NamedPaper extends Paper {
  /** Completes "its terms are not registered: …". */
  whyNoTerms: string;
  index?: CreditIndex;
  quoting?: Quoting;
}

export interface CreditContract extends Paper, Remuneration {
  /** The first day of accrual. */
  startDate: Day;
  faceValue: string;
  index: CreditIndex;
  /** Default: BUSINESS_252. */
  dayCount?: DayCount;
  /** Default: EXPONENTIAL. */
  compounding?: Compounding;
  /** The day of the month on which a monthly index or TR turns. Default: the maturity's. */
  anniversary?: number;
  /** For the index CURRENCY. */
  currency?: string;
  /** Reais for one unit of the currency at the start. Default: the PTAX of the business day before. */
  initialFixing?: string;
  /** The curve that a spread is taken over. Default: the index's. */
  curve?: string;
  /** As the contract writes them; they roll forward. Interest is always paid at maturity too. */
  interestDates?: Dates;
  /** Days on which the interest so far joins the balance instead of being paid. */
  capitalizationDates?: readonly Day[];
  /** Default: all at maturity. */
  amortizations?: readonly Amortization[];
  /** What each amortisation is a percent of. Default: FACE, the face at issue as the index updated it. */
  amortizationBase?: AmortizationBase;
  /** An imported schedule, if there is one, stands in for `amortizations`. REQUIRED: nothing else gives them. */
  importedSchedule?: 'PREFERRED' | 'REQUIRED';
  rateSteps?: readonly RateStep[];
  prepayments?: readonly Prepayment[];
  /** Clause S, daily liquidity, or early redemption at the contract rate. */
  redeemable?: boolean;
  buyBacks?: readonly BuyBack[];
  /** Days on which the issuer may redeem it at par. */
  callDates?: Dates;
  /** A debenture that was not offered to the public. */
  privatePlacement?: boolean;
  repo?: RepoTerms;
  /** A credit-linked note's two CDS curves, without the "CDS-" of their codes. */
  creditLink?: { issuer: string; reference: string };
}

export type CreditSecurityTerms = CreditContract | NamedPaper;

export function hasContract(terms: CreditSecurityTerms): terms is CreditContract {
  return !('whyNoTerms' in terms);
}

export function isFloating(index: CreditIndex | undefined): index is 'CDI' | 'SELIC' {
  return index === 'CDI' || index === 'SELIC';
}

/** A paper with both a percentage and a spread is quoted by its spread, over its own percentage. */
export function quotingOf(terms: CreditContract): Quoting;
export function quotingOf(terms: CreditSecurityTerms): Quoting | undefined;
export function quotingOf(terms: CreditSecurityTerms): Quoting | undefined {
  if (!hasContract(terms)) return terms.quoting;
  if (!isFloating(terms.index)) return 'YIELD';
  const hasSpread = [terms, ...(terms.rateSteps ?? [])].some(({ rate }) => Number(rate) !== 0);
  return hasSpread ? 'SPREAD' : 'PERCENT_OF_INDEX';
}

/**
 * The effective dates of first versions. They all reach back for ever, but in this order, so that whichever
 * comes first a user's terms beat a registry's, and a registry's beat a price file's mention.
 */
export const NAMED_FROM: Day = FIRST_DAY;
export const REGISTRY_TERMS_FROM: Day = addDays(FIRST_DAY, 1);
export const OWN_TERMS_FROM: Day = addDays(FIRST_DAY, 2);

/** What a price file's reader yields for each paper. It never displaces registered terms. */
export function namedPaper(
  code: string,
  paper: Omit<NamedPaper, 'family' | 'whyNoTerms'>,
): { code: string; isin: null; name: string; terms: NamedPaper; effectiveFrom: Day } {
  return {
    code,
    isin: null,
    name: `${paper.issuer} ${code}`,
    terms: { family: 'CREDIT_SECURITY', ...paper, whyNoTerms: 'only a price file names it' },
    effectiveFrom: NAMED_FROM,
  };
}
