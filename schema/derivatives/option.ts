import type { Day } from '../../src/calendar/day.js';
import {
  UNDERLYING_KINDS,
  type ExerciseStyle,
  type UnderlyingKind,
} from '../../src/instruments/derivatives/option.js';
import type { Decimal } from '../../src/math/decimal.js';
import type { BarrierKind } from '../../src/math/options/barrier.js';
import type { OptionRight } from '../../src/math/options/european.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { BarrierKindEnum, OptionRightEnum, REBATE } from './option-model.js';

const UnderlyingKindEnum = defineEnum<UnderlyingKind>(
  'OptionUnderlyingKind',
  'What an option is on.',
  UNDERLYING_KINDS,
);

const ExerciseStyleEnum = defineEnum<ExerciseStyle>('ExerciseStyle', 'When an option may be exercised.', {
  EUROPEAN: 'At expiry.',
  AMERICAN: 'On any day until expiry.',
});

const ABOUT = {
  underlying: 'Such as PETR4, IBOV, USD, BGIV26, IDI, DI1F28 or COPOM. B3 names a share by its ISIN.',
  strike:
    "In the underlying's points. For DI1, a rate in percent; for COPOM, the change in percentage points.",
  listed: "Whether it trades on the exchange, so that the market's premium comes before a model.",
  pointValue: 'What one point of premium is worth, in `currency`.',
  quoteSize: "How many units of the underlying the strike and premium are for: 1000 for B3's dollar options.",
  dividendYield: 'Of an asset or an index, in percent a year, continuous.',
  start: 'The first day of the contract, from which a barrier is watched.',
  payout: 'In points. Makes it cash-or-nothing.',
  limit: 'The price beyond which the payoff grows no more.',
  averagingDates: "Makes it Asian: the mean of these days' closes stands for the last price.",
  autocalls: 'The days on which it may end early.',
  barrierDates: 'The only days whose closes count. Without them it is watched all the time.',
  touchedOn: 'A touch that the closes do not show, such as one within a day.',
  trigger: 'It ends if the close is at or above this, for a call, or at or below, for a put.',
};

@Output('OptionBarrier', 'A price that starts or ends an option.')
export class OptionBarrierType {
  @Always(() => BarrierKindEnum, 'What touching it does.') kind!: BarrierKind;
  @Always(() => DecimalScalar, "In the strike's points.") level!: Decimal;
  @Maybe(() => DecimalScalar, REBATE) rebate?: Decimal;
  @Maybe(() => [DateScalar], ABOUT.barrierDates) dates?: Day[];
  @Maybe(() => DateScalar, ABOUT.touchedOn) touchedOn?: Day;
}

@Output('OptionAutocall', 'A day on which an option may end early.')
export class OptionAutocallType {
  @Always(() => DateScalar, 'The day whose close counts.') date!: Day;
  @Always(() => DecimalScalar, ABOUT.trigger) trigger!: Decimal;
  @Always(() => DecimalScalar, 'What it then pays, in points.') amount!: Decimal;
}

@Output('OptionTerms', "An option's contract. One unit is worth its premium times `pointValue`.")
export class OptionTermsType {
  @Always(() => String, ABOUT.underlying) underlying!: string;
  @Always(() => UnderlyingKindEnum, 'What the underlying is.') underlyingKind!: UnderlyingKind;
  @Always(() => OptionRightEnum, 'Call or put.') right!: OptionRight;
  @Always(() => ExerciseStyleEnum, 'When it may be exercised.') style!: ExerciseStyle;
  @Always(() => DecimalScalar, ABOUT.strike) strike!: Decimal;
  @Always(() => DateScalar, 'Its last day.') expiry!: Day;
  @Always(() => Boolean, ABOUT.listed) listed!: boolean;
  @Always(() => DecimalScalar, ABOUT.pointValue) pointValue!: Decimal;
  @Always(() => String, 'Of the point value.') currency!: string;
  @Always(() => DecimalScalar, ABOUT.quoteSize) quoteSize!: Decimal;
  @Maybe(() => DecimalScalar, ABOUT.dividendYield) dividendYield?: Decimal;
  @Maybe(() => DateScalar, ABOUT.start) start?: Day;
  @Maybe(() => OptionBarrierType, 'Its barrier.') barrier?: OptionBarrierType;
  @Maybe(() => DecimalScalar, ABOUT.payout) payout?: Decimal;
  @Maybe(() => DecimalScalar, ABOUT.limit) limit?: Decimal;
  @Maybe(() => [DateScalar], ABOUT.averagingDates) averagingDates?: Day[];
  @Maybe(() => [OptionAutocallType], ABOUT.autocalls) autocalls?: OptionAutocallType[];
}

@Output(
  'Option',
  "A listed or flexible option. B3's files and tickers such as DOLF27C005500 need no registration.",
  { implements: InstrumentType },
)
export class OptionType extends InstrumentType {}

@Input('OptionBarrierInput', 'A price that starts or ends an option.')
export class OptionBarrierInput {
  @Always(() => BarrierKindEnum, 'What touching it does.') kind!: BarrierKind;
  @Always(() => DecimalScalar, "In the strike's points.") level!: Decimal;
  @Maybe(() => DecimalScalar, REBATE) rebate?: Decimal | null;
  @Maybe(() => [DateScalar], ABOUT.barrierDates) dates?: Day[] | null;
  @Maybe(() => DateScalar, ABOUT.touchedOn) touchedOn?: Day | null;
}

@Input('OptionAutocallInput', 'A day on which an option may end early.')
export class OptionAutocallInput {
  @Always(() => DateScalar, 'The day whose close counts.') date!: Day;
  @Always(() => DecimalScalar, ABOUT.trigger) trigger!: Decimal;
  @Always(() => DecimalScalar, 'What it then pays, in points.') amount!: Decimal;
}

@Input('OptionInput', "An option's contract.")
export class OptionInputType {
  @Always(() => String, 'Its ticker, or any code of your own.') code!: string;
  @Maybe(() => String, 'A name for people. Default: one made from its terms.') name?: string | null;
  @Maybe(() => String, 'Its ISIN.') isin?: string | null;
  @Maybe(() => DateScalar, 'Amends the terms from this day on. Default: corrects the latest.')
  effectiveFrom?: Day | null;
  @Always(() => String, ABOUT.underlying) underlying!: string;
  @Maybe(() => UnderlyingKindEnum, "Default: what the underlying's code shows.")
  underlyingKind?: UnderlyingKind | null;
  @Always(() => OptionRightEnum, 'Call or put.') right!: OptionRight;
  @Always(() => ExerciseStyleEnum, 'When it may be exercised.', 'EUROPEAN') style!: ExerciseStyle;
  @Always(() => DecimalScalar, ABOUT.strike) strike!: Decimal;
  @Always(() => DateScalar, 'Its last day. For COPOM, the business day after the decision.') expiry!: Day;
  @Always(() => Boolean, ABOUT.listed, false) listed!: boolean;
  @Maybe(() => DecimalScalar, `${ABOUT.pointValue} Default: 1, but COPOM needs it.`)
  pointValue?: Decimal | null;
  @Maybe(() => String, 'Of the point value. Default: BRL.') currency?: string | null;
  @Maybe(() => DecimalScalar, `${ABOUT.quoteSize} Default: 1.`) quoteSize?: Decimal | null;
  @Maybe(() => DecimalScalar, ABOUT.dividendYield) dividendYield?: Decimal | null;
  @Maybe(() => DateScalar, ABOUT.start) start?: Day | null;
  @Maybe(() => OptionBarrierInput, 'Its barrier.') barrier?: OptionBarrierInput | null;
  @Maybe(() => DecimalScalar, ABOUT.payout) payout?: Decimal | null;
  @Maybe(() => DecimalScalar, ABOUT.limit) limit?: Decimal | null;
  @Maybe(() => [DateScalar], ABOUT.averagingDates) averagingDates?: Day[] | null;
  @Maybe(() => [OptionAutocallInput], ABOUT.autocalls) autocalls?: OptionAutocallInput[] | null;
}

@Input('CopomMeetingsInput', "The Copom's calendar.")
export class CopomMeetingsInput {
  @Always(() => [DateScalar], 'The days of the decisions. They replace all those of their years.')
  dates!: Day[];
}

@Output('CopomMeetings', "The Copom's calendar.")
export class CopomMeetingsType {
  @Always(() => [DateScalar], 'The days of the decisions, in order.') dates!: Day[];
}

export const CopomMeetingsResult = resultUnion('CopomMeetingsResult', CopomMeetingsType, 'CopomMeetings');
