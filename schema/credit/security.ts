import type { Compounding, DayCount } from '../../src/calendar/day-count.js';
import type { Day } from '../../src/calendar/day.js';
import type {
  Amortization,
  AmortizationBase,
  BuyBack,
  Prepayment,
  RateStep,
} from '../../src/instruments/credit/terms.js';
import { Always, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { AmortizationBaseEnum, CreditCompoundingEnum, CreditDayCountEnum } from './enums.js';

@Output('CreditSecurity', 'Bank paper, a debenture, a receivable, a repo or a dollar-linked federal note.', {
  implements: InstrumentType,
})
export class CreditSecurityType extends InstrumentType {}

@Output('Amortization', 'A repayment of principal.')
export class AmortizationType {
  @Always(() => DateScalar, 'As written.') date!: Day;
  @Always(() => DecimalScalar, 'Of its base. For a prepayment, of the balance.') percent!: string;
  @Maybe(() => DecimalScalar, 'Paid on top of a prepayment, in percent of it.') premium?: string;
}

@Output('CreditStep', 'What a paper earns, or is bought back at, from a day on.')
export class CreditStepType {
  @Always(() => DateScalar, 'Its first day.') from!: Day;
  @Maybe(() => DecimalScalar, 'The fixed rate, or the spread over the index.') rate?: string;
  @Maybe(() => DecimalScalar, 'Of CDI or SELIC.') indexPercent?: string;
  @Maybe(() => DecimalScalar, 'For a buy-back, of the accrued value.') percentOfPar?: string;
  @Maybe(() => DecimalScalar, 'For a buy-back, the price of one unit.') price?: string;
}

@Output('CreditTerms', "What a paper's flows are built from.")
export class CreditTermsType {
  @Always(() => DateScalar, 'The first day of accrual.') startDate!: Day;
  @Always(() => DecimalScalar, 'Of one unit at the start date.') faceValue!: string;
  @Always(() => DecimalScalar, 'Of CDI or SELIC, at the start.') indexPercent!: string;
  @Always(() => DecimalScalar, 'The fixed rate, or the spread over the index, at the start.') rate!: string;
  @Always(() => CreditDayCountEnum, 'How the rate counts time.') dayCount!: DayCount;
  @Always(() => CreditCompoundingEnum, 'How the rate grows within a period.') compounding!: Compounding;
  @Maybe(() => String, 'For the index CURRENCY.') currency?: string;
  @Always(() => [DateScalar], "As written. Interest is also paid at maturity. A perpetual's first century.")
  interestDates!: readonly Day[];
  @Always(() => [DateScalar], 'Days on which interest joins the balance.')
  capitalizationDates!: readonly Day[];
  @Always(() => [AmortizationType], 'Empty when all is paid at maturity.')
  amortizations!: readonly Amortization[];
  @Always(() => AmortizationBaseEnum, 'What they are a percent of.') amortizationBase!: AmortizationBase;
  @Always(() => [AmortizationType], 'Extraordinary amortisations.') prepayments!: readonly Prepayment[];
  @Always(() => [CreditStepType], 'Changes in what it earns.') rateSteps!: readonly RateStep[];
  @Always(() => [CreditStepType], 'What the issuer buys it back at.') buyBacks!: readonly BuyBack[];
  @Always(() => [DateScalar], 'Days on which the issuer may redeem it at par.') callDates!: readonly Day[];
  @Always(() => Boolean, 'Whether it can be redeemed at the contract rate on any day.') redeemable!: boolean;
}
