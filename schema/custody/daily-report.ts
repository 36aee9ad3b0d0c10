import { Int } from 'type-graphql';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe } from '../decorators.js';
import { DecimalScalar } from '../scalars.js';

@Input('SignificantHolderInput', 'An investor who holds 20% of the fund or more.')
export class SignificantHolderInput {
  @Always(() => String, 'A CPF or a CNPJ, with or without punctuation.') taxId!: string;
  @Always(() => DecimalScalar, 'Of the NAV.') percent!: Decimal;
}

@Input(
  'DailyReportInput',
  "One fund in CVM's daily report. What is left out comes from its own books, and is never assumed.",
)
export class DailyReportInput {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => DecimalScalar, 'The cash outflows foreseen (VL_TOTAL_SAI).') outflows!: Decimal;
  @Always(() => DecimalScalar, 'The assets that can be turned into cash to meet them (VL_TOTAL_ATV).')
  liquidAssets!: Decimal;
  @Maybe(() => DecimalScalar, "The day's subscriptions, in reais.") subscriptions?: Decimal | null;
  @Maybe(() => DecimalScalar, "The day's redemptions, in reais.") redemptions?: Decimal | null;
  @Maybe(() => Int, 'How many investors it has.') investors?: number | null;
  @Maybe(
    () => [SignificantHolderInput],
    "The books give them if the investors' codes are their CPFs or CNPJs.",
  )
  holders?: SignificantHolderInput[] | null;
}
