import type { Decimal } from '../../src/math/decimal.js';
import { ZERO } from '../../src/math/decimal.js';
import type { BarrierKind } from '../../src/math/options/barrier.js';
import type { OptionRight } from '../../src/math/options/european.js';
import type { OptionModel } from '../../src/pricing/derivatives/calculator.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { DecimalScalar } from '../scalars.js';

export const OptionModelEnum = defineEnum<OptionModel>('OptionModel', "A formula for an option's premium.", {
  BLACK_SCHOLES: 'European, on a spot price with a continuous yield.',
  BLACK_76: 'European, on a forward or a future.',
  GARMAN_KOHLHAGEN: 'European, on a currency.',
  BARRIER: 'European, with one barrier that is watched all the time.',
  CASH_OR_NOTHING: 'Pays a fixed amount if it ends in the money.',
  AMERICAN: 'May be exercised on any day.',
});

export const OptionRightEnum = defineEnum<OptionRight>('OptionRight', "The holder's right.", {
  CALL: 'To buy.',
  PUT: 'To sell.',
});

export const BarrierKindEnum = defineEnum<BarrierKind>('BarrierKind', 'What touching a barrier does.', {
  UP_IN: 'The option starts when the price rises to it.',
  UP_OUT: 'The option ends when the price rises to it.',
  DOWN_IN: 'The option starts when the price falls to it.',
  DOWN_OUT: 'The option ends when the price falls to it.',
});

export const REBATE =
  'Paid at the touch by a knock-out, and at expiry by a knock-in that was never touched. Default: none.';

@Input('OptionMarketInput', 'What every option calculation takes.')
abstract class OptionMarketInput {
  @Always(() => OptionModelEnum, 'The formula.') model!: OptionModel;
  @Always(() => OptionRightEnum, 'Call or put.') right!: OptionRight;
  @Always(() => DecimalScalar, 'Its price. The forward, for BLACK_76.') underlying!: Decimal;
  @Always(() => DecimalScalar, "In the underlying's unit.") strike!: Decimal;
  @Always(() => DecimalScalar, 'To expiry: business days over 252.') years!: Decimal;
  @Always(() => DecimalScalar, 'In percent a year, continuously compounded.') rate!: Decimal;
  @Always(() => DecimalScalar, 'Dividend yield or foreign rate, as `rate` is given. BLACK_76 has none.', ZERO)
  carryYield!: Decimal;
}

@Input('OptionPremiumInput', 'An option and its premium. BARRIER and CASH_OR_NOTHING imply no volatility.')
export class OptionPremiumInput extends OptionMarketInput {
  @Always(() => DecimalScalar, "In the underlying's unit.") premium!: Decimal;
}

@Input('OptionModelInput', 'An option and the market to price it in.')
export class OptionModelInputType extends OptionMarketInput {
  @Always(() => DecimalScalar, 'In percent a year.') volatility!: Decimal;
  @Maybe(() => BarrierKindEnum, 'Needed for BARRIER.') barrierKind?: BarrierKind | null;
  @Maybe(() => DecimalScalar, 'Needed for BARRIER. A price at or past it touches it now.')
  barrier?: Decimal | null;
  @Maybe(() => DecimalScalar, REBATE) rebate?: Decimal | null;
  @Maybe(() => DecimalScalar, 'Needed for CASH_OR_NOTHING.') payout?: Decimal | null;
}

type Lazy = () => Decimal | null;

@Output('OptionCalculation', "An option's premium and Greeks.")
export class OptionCalculationType {
  @Always(() => DecimalScalar, "In the underlying's unit.") premium!: Decimal;
  @Always(() => DecimalScalar, 'In percent a year: as given, or implied by the premium.')
  volatility!: Decimal;
  @Maybe(() => DecimalScalar, "The premium's change for one unit of the underlying.") delta!: Lazy;
  @Maybe(() => DecimalScalar, "Delta's change for one unit of the underlying.") gamma!: Lazy;
  @Maybe(() => DecimalScalar, "The premium's change for one percentage point of volatility.") vega!: Lazy;
  @Maybe(() => DecimalScalar, "The premium's change as one business day goes by.") theta!: Lazy;
  @Maybe(() => DecimalScalar, "The premium's change for one percentage point of the rate.") rho!: Lazy;
}
