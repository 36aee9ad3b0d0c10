import type { LoanSide } from '../../src/instruments/otc/loan.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DecimalScalar } from '../scalars.js';
import { BilateralContract, ContractInput, Terms } from './contract.js';

const LoanSideEnum = defineEnum<LoanSide>('LoanSide', "The holder's side of a securities loan.", {
  LENT: 'It earns the fee, and keeps the securities in its holdings.',
  BORROWED: 'It owes the fee. The securities do not enter its holdings.',
});

@Terms('SecuritiesLoanTerms', 'A loan of securities for a fee.')
export class LoanTermsType extends BilateralContract {
  @Always(() => LoanSideEnum, "The holder's side.") side!: LoanSide;
  @Always(() => String, "The security's code.") underlying!: string;
  @Always(() => DecimalScalar, 'The fee, in percent a year on du/252.') rate!: Decimal;
  @Maybe(
    () => DecimalScalar,
    'What the fee is charged on. Default: the average of the session before the start.',
  )
  referencePrice?: Decimal | null;
}

@Output('SecuritiesLoan', 'One unit is the fee on one security lent or borrowed.', {
  implements: InstrumentType,
})
export class LoanType extends InstrumentType {
  @Always(() => LoanTermsType, 'Its terms.') terms!: LoanTermsType;
}

@Input('SecuritiesLoanInput', 'A securities loan to register.')
export class LoanInput extends ContractInput {
  @Always(() => LoanTermsType, 'Its terms.') terms!: LoanTermsType;
}
