import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { parseCnpj, parseCode } from '../identifiers.js';
import {
  ifGiven,
  needed,
  notNegative,
  parseCurrency,
  parseUnderlying,
  positive,
  type Given,
} from './given.js';

/** What B3's files do not say of a listing. It is kept apart from the terms, which each day's file renews. */
export interface ListingDetails {
  /** What a BDR, right, warrant or receipt stands for. */
  underlying?: string;
  /** Units of the underlying for one of these: "0.05" when twenty BDRs make a share. */
  underlyingPerUnit?: string;
  /** Reais paid for one unit of the underlying. */
  strike?: string;
  /** The last day to subscribe. */
  expiry?: Day;
  sharesBefore?: string;
  sharesIssued?: string;
  /** The series that an ETF follows, such as IBOV. */
  index?: string;
  /** Set when that index is not in reais. */
  indexCurrency?: string;
  cnpj?: string;
  thinlyTraded: boolean;
}

export interface ListingDetailsInput {
  underlying?: Given<string>;
  underlyingPerUnit?: Given<Decimal>;
  strike?: Given<Decimal>;
  expiry?: Given<Day>;
  sharesBefore?: Given<Decimal>;
  sharesIssued?: Given<Decimal>;
  index?: Given<string>;
  indexCurrency?: Given<string>;
  cnpj?: Given<string>;
  thinlyTraded?: Given<boolean>;
}

export function listingDetails(code: string, input: ListingDetailsInput): ListingDetails {
  if ((input.strike == null) !== (input.expiry == null))
    throw invalidInput('give both strike and expiry, or neither');
  if ((input.sharesBefore == null) !== (input.sharesIssued == null))
    throw invalidInput('give both sharesBefore and sharesIssued, or neither');
  if (input.strike ?? input.underlyingPerUnit)
    needed(input.underlying, 'an underlying', 'a strike or a ratio');
  if (input.indexCurrency != null) needed(input.index, 'an index', 'indexCurrency');
  return {
    underlying: ifGiven(input.underlying, (text) => parseUnderlying(text, code)),
    underlyingPerUnit: ifGiven(input.underlyingPerUnit, (value) => positive(value, 'underlyingPerUnit')),
    strike: ifGiven(input.strike, (value) => positive(value, 'strike')),
    expiry: input.expiry ?? undefined,
    sharesBefore: ifGiven(input.sharesBefore, (value) => positive(value, 'sharesBefore')),
    sharesIssued: ifGiven(input.sharesIssued, (value) => notNegative(value, 'sharesIssued')),
    index: ifGiven(input.index, (text) => parseCode(text, 'index')),
    indexCurrency: ifGiven(input.indexCurrency, parseCurrency),
    cnpj: ifGiven(input.cnpj, parseCnpj),
    thinlyTraded: input.thinlyTraded ?? false,
  };
}
