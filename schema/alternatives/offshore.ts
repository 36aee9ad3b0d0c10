import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import { BOND_DAY_COUNTS, type BondDayCount } from '../../src/instruments/alternatives/offshore-bond.js';
import { OFFSHORE_KINDS, type OffshoreKind } from '../../src/instruments/alternatives/offshore-security.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { AssetIdentityInput } from './registration.js';

const OffshoreKindEnum = defineEnum('OffshoreKind', 'What is quoted abroad by the unit.', OFFSHORE_KINDS);
const BondDayCountEnum = defineEnum(
  'OffshoreDayCount',
  "How an offshore bond's interest accrues.",
  BOND_DAY_COUNTS,
);

@Output('OffshoreSecurityTerms', 'The terms of a foreign share, fund or derivative.')
@Input('OffshoreSecurityTermsInput', 'The terms of a foreign share, fund or derivative.')
export class OffshoreSecurityTermsType {
  @Always(() => OffshoreKindEnum, "It decides which of the policy's steps apply.") kind!: OffshoreKind;
  @Always(() => String, 'Such as USD.') currency!: string;
  @Maybe(
    () => DecimalScalar,
    'Units of the currency for one point of the quote: 0.01 for pence. A future or option needs it; otherwise 1.',
  )
  multiplier?: Decimal | null;
  @Maybe(() => DateScalar, "A derivative's last day.") expiry?: Day | null;
  @Maybe(() => String, 'The code of what an ADR or option is on.') underlying?: string | null;
  @Maybe(() => DecimalScalar, 'Shares for one ADR.') underlyingPerUnit?: Decimal | null;
  @Maybe(() => DecimalScalar, "An option's strike, in the underlying's points.") strike?: Decimal | null;
  @Maybe(() => Boolean, 'Whether an option can be exercised on any day.') american?: boolean | null;
}

@Output('OffshoreSecurity', 'A foreign share, fund or derivative.', { implements: InstrumentType })
export class OffshoreSecurityType extends InstrumentType {
  @Always(() => OffshoreSecurityTermsType, 'Its terms.') terms!: OffshoreSecurityTermsType;
}

@Input('OffshoreSecurityInput', 'A foreign share, fund or derivative.')
export class OffshoreSecurityInput extends AssetIdentityInput {
  @Always(() => OffshoreSecurityTermsType, 'Its terms.') terms!: OffshoreSecurityTermsType;
}

@Output('OffshoreBondEvent', 'An amortisation or a call.')
@Input('OffshoreBondEventInput', 'An amortisation or a call.')
class OffshoreBondEventType {
  @Always(() => DateScalar, 'After issue and before maturity.') date!: Day;
  @Always(
    () => DecimalScalar,
    'Of the original face for an amortisation, of the outstanding face for a call.',
  )
  percent!: Decimal;
}

@Output('OffshoreBondTerms', 'The terms of a bond issued abroad.')
@Input('OffshoreBondTermsInput', 'The terms of a bond issued abroad.')
export class OffshoreBondTermsType {
  @Always(() => String, 'Such as USD.') currency!: string;
  @Always(() => DecimalScalar, 'Of one unit, in its currency.') faceValue!: Decimal;
  @Always(() => DecimalScalar, 'In percent a year; 0 for a zero-coupon bond; the margin of a floater.')
  couponRate!: Decimal;
  @Maybe(() => Int, '1, 2, 4 or 12. Default: 2.') couponsPerYear?: number | null;
  @Maybe(() => BondDayCountEnum, 'Default: THIRTY_360, or ACTUAL_360 for a floater.')
  dayCount?: BondDayCount | null;
  @Always(() => DateScalar, 'When interest starts.') issueDate!: Day;
  @Always(() => DateScalar, 'Coupon dates step back from it.') maturity!: Day;
  @Maybe(() => String, "The issuer's name or code, whose spreads price it when it has no quote.") issuer?:
    string | null;
  @Maybe(() => String, 'The key of the daily LEVEL that updates its face.') inflationIndex?: string | null;
  @Maybe(() => DecimalScalar, "That index's level at issue.") baseIndexLevel?: Decimal | null;
  @Maybe(() => String, 'SOFR, ESTR, SONIA or TONA, compounded in arrears; or a term rate such as EURIBOR6M.')
  floatingRate?: string | null;
  @Maybe(() => Int, 'The weekdays by which a term rate is fixed before its period. Default: 2.') fixingDays?:
    number | null;
  @Maybe(() => [OffshoreBondEventType], 'On coupon dates. What is left is paid at maturity.') amortisations?:
    OffshoreBondEventType[] | null;
  @Maybe(() => [OffshoreBondEventType], 'When the issuer may redeem it, and at what price.') calls?:
    OffshoreBondEventType[] | null;
}

@Output('OffshoreBond', 'A bond issued abroad, quoted in percent of its outstanding face.', {
  implements: InstrumentType,
})
export class OffshoreBondType extends InstrumentType {
  @Always(() => OffshoreBondTermsType, 'Its terms.') terms!: OffshoreBondTermsType;
}

@Input('OffshoreBondInput', 'A bond issued abroad.')
export class OffshoreBondInput extends AssetIdentityInput {
  @Always(() => OffshoreBondTermsType, 'Its terms.') terms!: OffshoreBondTermsType;
}
