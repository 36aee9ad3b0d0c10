import type { Day } from '../../calendar/day.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { parseCode } from '../identifiers.js';
import {
  aboveZero,
  checkLife,
  guaranteeOf,
  ifGiven,
  parseCurrency,
  percentAYear,
  refuseUnused,
  type Guarantee,
  type GuaranteeInput,
  type Optional,
} from './contract.js';

export const FORWARD_KINDS = ['ASSET', 'CURRENCY', 'GOLD', 'ELECTRICITY'] as const;
export type ForwardKind = (typeof FORWARD_KINDS)[number];

export const FORWARD_SIDES = ['PURCHASE', 'SALE', 'COVERED_SALE'] as const;
export type ForwardSide = (typeof FORWARD_SIDES)[number];

/** Southeast with Centre-West, South, Northeast and North. */
export const POWER_REGIONS = ['SE', 'S', 'NE', 'N'] as const;

export interface ForwardTerms extends Guarantee {
  family: 'FORWARD';
  kind: ForwardKind;
  side: ForwardSide;
  /** An instrument or index, a currency, the key of gold's price, or a region. */
  underlying: string;
  startDate: Day;
  maturity: Day;
  /** For one unit of the underlying. */
  strike: string;
  strikeCurrency: string;
  /** How much of the underlying one unit of the contract is for. */
  size: string;
  /** The day whose PTAX settles it. Default: the business day before settlement. */
  fixingDate?: Day | undefined;
  /** The underlying's cash price at the trade, which with the strike gives the contract's rate. */
  tradePrice?: string | undefined;
  /** A covered sale's spread over PRE, in percent a year. */
  spread?: string | undefined;
}

export interface ForwardInput extends GuaranteeInput {
  kind: ForwardKind;
  side: ForwardSide;
  underlying: string;
  startDate: Day;
  maturity: Day;
  strike: Decimal;
  strikeCurrency?: Optional<string>;
  size?: Optional<Decimal>;
  fixingDate?: Optional<Day>;
  tradePrice?: Optional<Decimal>;
  spread?: Optional<Decimal>;
}

function underlyingOf({ kind, underlying }: ForwardInput, strikeCurrency: string): string {
  const code = kind === 'CURRENCY' ? parseCurrency(underlying) : parseCode(underlying, 'underlying');
  if (kind === 'CURRENCY' && (code === 'BRL' || code === strikeCurrency))
    throw invalidInput(`the underlying must be a foreign currency other than the strike's, got ${code}`);
  if (kind === 'ELECTRICITY' && !POWER_REGIONS.some((region) => region === code))
    throw invalidInput(`the region must be one of ${POWER_REGIONS.join(', ')}, got ${quoted(underlying)}`);
  return code;
}

/** Checks a forward, whether it was typed or came in a table. */
export function forwardTerms(input: ForwardInput): ForwardTerms {
  const { kind, side, startDate, maturity, fixingDate, tradePrice, spread } = input;
  const strikeCurrency = parseCurrency(input.strikeCurrency ?? 'BRL');
  const inReais = strikeCurrency === 'BRL';
  const isCashAndCarry = inReais && (kind === 'ASSET' || kind === 'GOLD');
  checkLife(startDate, maturity);
  if (side === 'COVERED_SALE' && !isCashAndCarry)
    throw invalidInput('a covered sale is of an asset or of gold, at a strike in reais');
  refuseUnused('this forward', {
    ...(side !== 'COVERED_SALE' && { spread }),
    ...(!isCashAndCarry && { 'trade price': tradePrice }),
    ...(inReais && kind !== 'CURRENCY' && { 'fixing date': fixingDate }),
  });
  if (fixingDate && (fixingDate < startDate || fixingDate > maturity))
    throw invalidInput(`the fixing date ${fixingDate} is outside ${startDate} to ${maturity}`);
  return {
    family: 'FORWARD',
    kind,
    side,
    underlying: underlyingOf(input, strikeCurrency),
    startDate,
    maturity,
    strike: aboveZero(input.strike, 'strike'),
    strikeCurrency,
    size: aboveZero(input.size ?? ONE, 'size'),
    fixingDate: fixingDate ?? undefined,
    tradePrice: ifGiven(tradePrice, (value) => aboveZero(value, 'trade price')),
    spread: ifGiven(spread, (value) => percentAYear(value, 'spread')),
    ...guaranteeOf(input),
  };
}
