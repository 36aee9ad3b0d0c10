import { Int } from 'type-graphql';
import type { Compounding, DayCount } from '../../src/calendar/day-count.js';
import type { Day } from '../../src/calendar/day.js';
import type { CreditKind } from '../../src/instruments/credit/kinds.js';
import type { AmortizationBase, Collateral, CreditIndex } from '../../src/instruments/credit/terms.js';
import { Decimal, ZERO } from '../../src/math/decimal.js';
import { Always, Input, Maybe } from '../decorators.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import {
  AmortizationBaseEnum,
  CreditCompoundingEnum,
  CreditDayCountEnum,
  CreditIndexEnum,
  CreditKindEnum,
  RepoCollateralEnum,
} from './enums.js';

@Input('AmortizationInput', 'A scheduled repayment of principal.')
export class AmortizationInput {
  @Always(() => DateScalar, 'As the contract writes it; it rolls forward.') date!: Day;
  @Always(() => DecimalScalar, 'Of the face value at issue, unless `amortizationBase` says otherwise.')
  percent!: Decimal;
}

@Input('PrepaymentInput', 'An extraordinary amortisation. Later payments shrink in proportion.')
export class PrepaymentInput {
  @Always(() => DateScalar, 'It rolls forward.') date!: Day;
  @Always(
    () => DecimalScalar,
    "Of the balance after the day's scheduled payments. Its interest is paid with it, and 100 redeems the paper.",
  )
  percent!: Decimal;
  @Maybe(() => DecimalScalar, 'Paid on top, in percent of what is prepaid.') premium?: Decimal | null;
}

@Input('CreditDateRuleInput', 'Dates at equal intervals, up to maturity.')
export class DateRuleInput {
  @Always(() => DateScalar, 'The first, as the contract writes it. A later one makes a grace period.')
  first!: Day;
  @Always(() => Int, 'Months from each to the next.') everyMonths!: number;
}

@Input('RateStepInput', 'A change in what a paper earns. What is left out stays as it was.')
export class RateStepInput {
  @Always(() => DateScalar, 'The first day of accrual at the new rate.') from!: Day;
  @Maybe(() => DecimalScalar, 'The fixed rate, or the spread over the index.') rate?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of CDI or SELIC.') indexPercent?: Decimal | null;
}

@Input('BuyBackInput', 'What the issuer must pay to a holder who sells back: a price, or an accrued value.')
export class BuyBackInput {
  @Always(() => DateScalar, 'The first day on which it holds.') from!: Day;
  @Maybe(() => DecimalScalar, "Replaces the contract's rate for all the time accrued.") rate?: Decimal | null;
  @Maybe(() => DecimalScalar, "Replaces the contract's percentage for all the time accrued.")
  indexPercent?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of the accrued value. Default: 100.') percentOfPar?: Decimal | null;
  @Maybe(() => DecimalScalar, 'For one unit, instead of all the above.') price?: Decimal | null;
}

@Input('RepoTermsInput', 'What only a repo has.')
export class RepoTermsInput {
  @Always(() => RepoCollateralEnum, 'What secures it.') collateral!: Collateral;
  @Maybe(() => DecimalScalar, 'How much of it public collateral covers. Default: 100.')
  coveredPercent?: Decimal | null;
  @Maybe(() => Boolean, 'The fund is the one that borrows, and holds a negative quantity.') borrowing?:
    boolean | null;
}

@Input('CreditLinkInput', "A credit-linked note's two CDS curves: BRAZIL means the curve CDS-BRAZIL.")
export class CreditLinkInput {
  @Always(() => String, 'That of its issuer.') issuer!: string;
  @Always(() => String, 'That of the entity that it is linked to.') reference!: string;
}

@Input('CreditSecurityInput', 'The whole terms of a paper.')
export class CreditSecurityInput {
  @Always(() => String, 'Such as AALM12. Registering it again gives a new version of its terms.')
  code!: string;
  @Always(() => CreditKindEnum, 'Its legal form.') kind!: CreditKind;
  @Always(() => String, 'The debtor. For a repo, the counterparty.') issuer!: string;
  @Always(() => DateScalar, 'The first day of accrual.') startDate!: Day;
  @Maybe(() => DateScalar, 'As the contract writes it. Required unless it is perpetual.')
  maturity?: Day | null;
  @Always(() => DecimalScalar, 'Of one unit at the start date, in reais.') faceValue!: Decimal;
  @Always(() => CreditIndexEnum, 'What it follows.') index!: CreditIndex;
  @Always(() => DecimalScalar, 'Of CDI or SELIC.', new Decimal(100)) indexPercent!: Decimal;
  @Always(() => DecimalScalar, 'The fixed rate, or the spread over the index.', ZERO) rate!: Decimal;
  @Maybe(() => [DateScalar], 'As the contract writes them; they roll forward. Default: at maturity.')
  interestDates?: Day[] | null;
  @Maybe(() => [AmortizationInput], 'Default: all at maturity.') amortizations?: AmortizationInput[] | null;
  @Maybe(() => String, 'Default: made of its kind, issuer and maturity.') name?: string | null;
  @Maybe(() => String, 'Its ISIN.') isin?: string | null;
  @Maybe(() => String, 'With or without punctuation.') issuerCnpj?: string | null;
  @Maybe(
    () => DateScalar,
    'Makes this an amendment: earlier days keep their terms. Without it, the latest terms are corrected.',
  )
  effectiveFrom?: Day | null;
  @Maybe(() => Boolean, 'It has no maturity.') perpetual?: boolean | null;
  @Maybe(() => CreditDayCountEnum, 'Default: BUSINESS_252. Required for a currency.')
  dayCount?: DayCount | null;
  @Maybe(() => CreditCompoundingEnum, 'Default: EXPONENTIAL. Required for a currency.')
  compounding?: Compounding | null;
  @Maybe(() => Int, "The day of the month on which a monthly index or TR turns. Default: the maturity's.")
  anniversary?: number | null;
  @Maybe(() => String, 'For the index CURRENCY: USD, EUR and so on.') currency?: string | null;
  @Maybe(
    () => DecimalScalar,
    'Reais for one unit of the currency at the start. Default: the PTAX of the business day before. With 1, the face is in the currency.',
  )
  initialFixing?: Decimal | null;
  @Maybe(() => String, "The curve that its spread is taken over. Default: its index's.") curve?:
    string | null;
  @Maybe(() => DateRuleInput, 'Instead of `interestDates`.') interestRule?: DateRuleInput | null;
  @Maybe(() => [DateScalar], 'Days on which the interest so far joins the balance instead of being paid.')
  capitalizationDates?: Day[] | null;
  @Maybe(() => AmortizationBaseEnum, 'Default: FACE.') amortizationBase?: AmortizationBase | null;
  @Maybe(() => [RateStepInput], 'In order of date.') rateSteps?: RateStepInput[] | null;
  @Maybe(() => [PrepaymentInput], 'All of them so far. Default: those already recorded.') prepayments?:
    PrepaymentInput[] | null;
  @Maybe(
    () => Boolean,
    'Clause S, daily liquidity, or early redemption at the contract rate: it is priced at par.',
  )
  redeemable?: boolean | null;
  @Maybe(() => [BuyBackInput], 'In order of date. The one in force gives the price.') buyBacks?:
    BuyBackInput[] | null;
  @Maybe(() => [DateScalar], 'Days on which the issuer may redeem it at par.') callDates?: Day[] | null;
  @Maybe(() => DateRuleInput, 'Instead of `callDates`.') callRule?: DateRuleInput | null;
  @Maybe(() => Boolean, 'A debenture that was not offered to the public.') privatePlacement?: boolean | null;
  @Maybe(() => RepoTermsInput, 'Required for a REPO.') repo?: RepoTermsInput | null;
  @Maybe(() => CreditLinkInput, 'Required for a CLN.') creditLink?: CreditLinkInput | null;
}
