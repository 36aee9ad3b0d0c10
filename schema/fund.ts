import { Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import { ZERO, type Decimal, type Rounding } from '../src/math/decimal.js';
import type { QuotaBasis } from '../src/policy/policy.js';
import { connectionType } from './connection.js';
import { Always, defineEnum, Input, Maybe, Output } from './decorators.js';
import { QuotaBasisEnum } from './policy.js';
import { resultUnion } from './refusal.js';
import { DateScalar, DecimalScalar } from './scalars.js';

export const RoundingEnum = defineEnum<Rounding>('Rounding', 'What becomes of extra digits.', {
  TRUNCATE: 'They are dropped.',
  HALF_UP: 'To the nearest, with a half going away from zero.',
});

@Output('Fund', 'An investment fund.')
export class FundType {
  @Always(() => String, 'Its own short code.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, '14 characters, without punctuation.') cnpj!: string | null;
  @Always(() => QuotaBasisEnum, 'Whether its quota is a closing or an opening one.') basis!: QuotaBasis;
  @Always(() => Int, 'How many decimals its quota has.') quotaDecimals!: number;
  @Always(() => RoundingEnum, 'How its quota comes to those decimals.') quotaRounding!: Rounding;
  @Always(() => RoundingEnum, 'How quantity times price comes to centavos.') positionRounding!: Rounding;
}

export const FundConnection = connectionType('FundConnection', 'funds', () => FundType);
export const FundResult = resultUnion('FundResult', FundType, 'Fund');

@Input('CreateFundInput', 'A new fund.')
export class CreateFundInput {
  @Always(() => String, 'Up to 64 characters. Letter case does not tell two codes apart.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, 'With or without punctuation. Its check digits must be right.') cnpj?: string | null;
  @Maybe(() => String, "Its administrator's code. Default: the default administrator.") administrator?:
    string | null;
  @Always(() => QuotaBasisEnum, 'Whether its quota is a closing or an opening one.', 'CLOSING')
  basis!: QuotaBasis;
  @Always(() => Int, 'From 0 to 16.', 8) quotaDecimals!: number;
  @Always(() => RoundingEnum, 'How its quota comes to those decimals.', 'TRUNCATE') quotaRounding!: Rounding;
  @Always(() => RoundingEnum, 'How quantity times price comes to centavos.', 'TRUNCATE')
  positionRounding!: Rounding;
}

@Output('Lot', 'The purchase behind a position.')
@Input(
  'LotInput',
  'The purchase behind a position. An instrument bought several times takes a line for each.',
)
export class LotType {
  @Always(() => DateScalar, 'When it was bought.') purchaseDate!: Day;
  @Always(
    () => DecimalScalar,
    'Of one unit, without costs. A future bought on the day adjusts from this price.',
  )
  purchasePrice!: Decimal;
  @Always(() => Boolean, 'Such a lot accrues on its own curve instead of following the market.', false)
  heldToMaturity!: boolean;
}

@Input('PositionInput', 'One line of a statement of holdings.')
export class PositionInput {
  @Always(() => String, 'Its code or ISIN.') instrument!: string;
  @Always(
    () => DecimalScalar,
    'Negative when short. A rate future counts in PU: who bought the rate is short.',
  )
  quantity!: Decimal;
  @Maybe(() => LotType, 'The purchase behind it.') lot?: LotType | null;
}

@Input('HoldingsInput', 'Everything that a fund holds at the end of a day.')
export class HoldingsInput {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => DateScalar, 'A second statement for the same day corrects the first.') date!: Day;
  @Always(() => DecimalScalar, 'Above zero.') quotasOutstanding!: Decimal;
  @Always(() => DecimalScalar, 'In reais. Negative when overdrawn.', ZERO) cash!: Decimal;
  @Always(() => DecimalScalar, 'In reais, added to the NAV.', ZERO) receivables!: Decimal;
  @Always(() => DecimalScalar, 'In reais, without a sign, subtracted from the NAV.', ZERO) payables!: Decimal;
  @Always(() => [PositionInput], 'All of them: one left out is no longer held.') positions!: PositionInput[];
  @Always(
    () => Boolean,
    "Needed when the fund keeps its own books: the statement replaces them, and its investors' register.",
    false,
  )
  endBooks!: boolean;
}
