import type { Day } from '../../src/calendar/day.js';
import type { Quoting } from '../../src/instruments/credit/terms.js';
import type { CalculationStep, CashFlow } from '../../src/market/trace.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { CalculationStepType, CashFlowType } from '../price.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { CreditQuotingEnum } from './enums.js';
import { CreditSecurityInput } from './inputs.js';

@Input(
  'CreditCalculationInput',
  'A paper on a day, at one of a rate, a spread and a price. With none, at its contract rate.',
)
export class CreditCalculationInput {
  @Maybe(() => String, 'The code or ISIN of a registered paper.') instrument?: string | null;
  @Maybe(() => CreditSecurityInput, 'Instead of `instrument`, terms that are not registered.')
  terms?: CreditSecurityInput | null;
  @Always(() => DateScalar, 'A business day.') date!: Day;
  @Maybe(() => DecimalScalar, "In the paper's own quoting: a yield, a spread over CDI or a percentage of it.")
  rate?: Decimal | null;
  @Maybe(() => DecimalScalar, "In percent a year over its index's curve.") spread?: Decimal | null;
  @Maybe(() => DecimalScalar, 'A PU, whose rate is wanted.') unitPrice?: Decimal | null;
}

@Output('CreditCalculation', 'A paper at a rate.')
export class CreditCalculationType {
  @Always(() => DecimalScalar, 'The PU, to 6 decimals.') unitPrice!: Decimal;
  @Always(() => DecimalScalar, 'In its own quoting.') rate!: Decimal;
  @Always(() => CreditQuotingEnum, 'What `rate` means.') quoting!: Quoting;
  @Always(() => DecimalScalar, 'PU par: the VNA plus accrued interest.') par!: Decimal;
  @Always(() => DecimalScalar, 'The PU in percent of par.') percentOfPar!: Decimal;
  @Always(() => DecimalScalar, 'The balance, updated by its index.') vna!: Decimal;
  @Always(() => DecimalScalar, 'Since the last interest date.') accruedInterest!: Decimal;
  @Always(() => DecimalScalar, 'Macaulay duration, in years of 252 business days.') duration!: Decimal;
  @Always(() => DecimalScalar, 'The reais that one unit loses when its spread widens by 0.01 points.')
  spreadSensitivity!: Decimal;
  @Always(() => [CashFlowType], "The payments ahead, on the day's VNA.") cashFlows!: readonly CashFlow[];
  @Always(() => [CalculationStepType], 'Enough to redo the price by hand.')
  steps!: readonly CalculationStep[];
  @Always(() => [String], 'What was assumed about an index or a curve.') warnings!: readonly string[];
}
