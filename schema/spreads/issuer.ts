import type { Day } from '../../src/calendar/day.js';
import { connectionType } from '../connection.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';
import { DateScalar } from '../scalars.js';

@Output('Issuer', 'Whoever owes a paper. Names match whatever their case, accents and punctuation.')
export class IssuerType {
  @Always(() => String, 'As in the curve ISSUER-CODE and the subject ISSUER:CODE.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, 'Without punctuation.') cnpj!: string | null;
  @Always(() => [String], 'Other spellings, under which files and terms name it.')
  aliases!: readonly string[];
  @Maybe(() => String, 'Its economic group, as in the subject GROUP:CODE.') group!: string | null;
  @Maybe(
    () => String,
    'The issuers whose risk is like its own, as in the curve PEERS-CODE and the subject PEERS:CODE.',
  )
  peerGroup!: string | null;
  @Maybe(() => String, 'Its line of business.') sector!: string | null;
}

@Input('IssuerInput', 'An issuer. A later one with the same code replaces it whole, from its `from`.')
export class IssuerInput {
  @Maybe(() => String, 'Default: the name, in capitals and with hyphens.') code?: string | null;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, 'With or without punctuation.') cnpj?: string | null;
  @Maybe(() => [String], 'Other spellings, under which files and terms name it.') aliases?: string[] | null;
  @Maybe(() => String, 'Its economic group.') group?: string | null;
  @Maybe(() => String, 'The issuers whose risk is like its own, such as LARGE-BANKS.') peerGroup?:
    string | null;
  @Maybe(() => String, 'Its line of business.') sector?: string | null;
  @Maybe(() => DateScalar, 'The first day that this holds. Default: always.') from?: Day | null;
}

@Output('Rating', "One agency's grade for an issuer or a paper, from a day until its next.")
@Input('RatingInput', 'A grade for an issuer or for a paper: give one of the two.')
export class RatingType {
  @Maybe(() => String, "The issuer's code or name.") issuer?: string | null;
  @Maybe(() => String, "The paper's code. Its rating comes before its issuer's.") paper?: string | null;
  @Always(() => String, 'Who gave it, kept in capitals and with hyphens. INTERNAL is the scorecard.')
  agency!: string;
  @Maybe(() => String, 'AAA to H. brAA+, AA+(bra) and Aa1.br are all read as AA+. Null withdraws it.')
  grade?: string | null;
  @Always(() => DateScalar, 'The day it was given.') date!: Day;
}

export const IssuerConnection = connectionType('IssuerConnection', 'issuers', () => IssuerType);
export const IssuerResult = resultUnion('IssuerResult', IssuerType, 'Issuer');
export const RatingResult = resultUnion('RatingResult', RatingType, 'Rating');
