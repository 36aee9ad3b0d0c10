import { Int } from 'type-graphql';
import type { Compounding, DayCount } from '../../src/calendar/day-count.js';
import type { Day } from '../../src/calendar/day.js';
import type { LegIndex, SwapCurrency } from '../../src/instruments/otc/swap.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { BilateralContract, ContractInput, Terms } from './contract.js';

const LegIndexEnum = defineEnum<LegIndex>('SwapLegIndex', "What a swap's leg follows.", {
  FIXED: 'Its rate alone.',
  CDI: 'A percentage of CDI, a spread over it, or both.',
  SELIC: 'A percentage of SELIC, a spread over it, or both.',
  IPCA: 'IPCA, turning on the 15th.',
  IGPM: 'IGP-M, turning on the 1st.',
  TR: "TR, turning on the start's day of the month.",
  CURRENCY: "A currency's PTAX of the business day before.",
  ASSET: 'A share with its dividends, an index, a future or an option.',
  SOFR: 'SOFR compounded in arrears, in a swap in dollars.',
  ESTR: 'The euro short-term rate compounded in arrears, in a swap in euros.',
  SONIA: 'SONIA compounded in arrears, in a swap in pounds.',
  TONA: 'TONA compounded in arrears, in a swap in yen.',
  OVERNIGHT: "Another currency's overnight rate, named by `underlying`, compounded in arrears.",
  TERM: 'A foreign rate that is set before each period, named by `underlying`, such as EURIBOR6M.',
});

const SwapCurrencyEnum = defineEnum<SwapCurrency>('SwapCurrency', 'What a swap settles in.', {
  BRL: 'Reais.',
  USD: 'Dollars: a US rate swap, discounted on SOFR and converted as the policy says.',
  EUR: 'Euros: discounted on ESTR.',
  GBP: 'Pounds: discounted on SONIA.',
  JPY: 'Yen: discounted on TONA.',
  CHF: 'Swiss francs: discounted on OIS-CHF.',
  CAD: 'Canadian dollars: discounted on OIS-CAD.',
  AUD: 'Australian dollars: discounted on OIS-AUD.',
  NZD: 'New Zealand dollars: discounted on OIS-NZD.',
  SEK: 'Swedish kronor: discounted on OIS-SEK.',
  NOK: 'Norwegian kroner: discounted on OIS-NOK.',
  DKK: 'Danish kroner: discounted on OIS-DKK.',
  MXN: 'Mexican pesos: discounted on OIS-MXN.',
});

const DayCountEnum = defineEnum<DayCount>('SwapDayCount', "How a leg's days are counted.", {
  BUSINESS_252: 'Business days over 252.',
  ACTUAL_360: 'Calendar days over 360.',
  ACTUAL_365: 'Calendar days over 365.',
  THIRTY_360: 'Months of 30 days, over 360.',
});

const CompoundingEnum = defineEnum<Compounding>('SwapCompounding', "How a leg's rate accrues.", {
  EXPONENTIAL: 'Compound interest.',
  LINEAR: 'Simple interest.',
});

@Terms('SwapLeg', 'One side of a swap.')
class SwapLegType {
  @Always(() => LegIndexEnum, 'What it follows.') index!: LegIndex;
  @Maybe(() => DecimalScalar, 'The fixed rate, or that on top of the index, in percent a year.')
  rate?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Of CDI or SELIC. Default: 100.') percent?: Decimal | null;
  @Maybe(
    () => String,
    "A CURRENCY leg's currency, that of an ASSET leg's dividends, or any that a fixed or foreign rate is paid in.",
  )
  currency?: string | null;
  @Maybe(() => DecimalScalar, "In the leg's currency, where that is not the swap's.")
  notional?: Decimal | null;
  @Maybe(() => Int, 'The weekdays by which a TERM rate is fixed before its period. Default: 2.') fixingDays?:
    number | null;
  @Maybe(() => String, "An ASSET leg's instrument or index, or the name of a TERM or OVERNIGHT rate.")
  underlying?: string | null;
  @Maybe(() => DecimalScalar, "The exchange rate or price that it starts from. Default: the market's.")
  initialPrice?: Decimal | null;
  @Maybe(
    () => DecimalScalar,
    "The most that the index counts for: an exchange rate for CURRENCY, a period's return in percent for ASSET, else percent a year.",
  )
  cap?: Decimal | null;
  @Maybe(() => DecimalScalar, 'The least that the index counts for, in the unit of `cap`.')
  floor?: Decimal | null;
  @Maybe(() => DayCountEnum, 'Default: ACTUAL_360 for a currency or in dollars, else BUSINESS_252.')
  dayCount?: DayCount | null;
  @Maybe(() => CompoundingEnum, 'Default: LINEAR for a currency or in dollars, else EXPONENTIAL.')
  compounding?: Compounding | null;
  @Maybe(() => [DateScalar], 'They roll forward. The maturity is always one.') paymentDates?: Day[] | null;
  @Maybe(
    () => Int,
    'The months between payments, counted back from the maturity. It is kept as paymentDates.',
  )
  periodMonths?: number | null;
}

@Terms('SwapTerms', 'An exchange of two legs, settled by their difference.')
export class SwapTermsType extends BilateralContract {
  @Always(() => DecimalScalar, 'Of one unit.') notional!: Decimal;
  @Maybe(() => SwapCurrencyEnum, 'Of the notional. Default: BRL.') currency?: SwapCurrency | null;
  @Always(() => SwapLegType, 'What the holder receives.') receive!: SwapLegType;
  @Always(() => SwapLegType, 'What the holder pays.') pay!: SwapLegType;
}

@Output('Swap', 'A swap, worth its receive leg less its pay leg.', { implements: InstrumentType })
export class SwapType extends InstrumentType {
  @Always(() => SwapTermsType, 'Its terms.') terms!: SwapTermsType;
}

@Input('SwapInput', 'A swap to register.')
export class SwapInput extends ContractInput {
  @Always(() => SwapTermsType, 'Its terms.') terms!: SwapTermsType;
}
