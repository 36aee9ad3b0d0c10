import type { Day } from '../../src/calendar/day.js';
import type { ForwardKind, ForwardSide } from '../../src/instruments/otc/forward.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { BilateralContract, ContractInput, Terms } from './contract.js';

const ForwardKindEnum = defineEnum<ForwardKind>('ForwardKind', "What a forward's underlying is.", {
  ASSET: 'A share or any other instrument, by its code, or an index such as IBOV.',
  CURRENCY: 'A currency such as USD, delivered or not (NDF).',
  GOLD: 'Gold, by the key under which its price in reais is recorded.',
  ELECTRICITY: 'A MWh in the region SE, S, NE or N.',
});

const ForwardSideEnum = defineEnum<ForwardSide>('ForwardSide', 'What the holder of a forward does.', {
  PURCHASE: 'Buys at the strike.',
  SALE: 'Sells at the strike.',
  COVERED_SALE: 'Has set the asset aside, out of its holdings, and is owed the strike.',
});

@Terms('ForwardTerms', 'A purchase or a sale on a later day, at a price set now.')
export class ForwardTermsType extends BilateralContract {
  @Always(() => ForwardKindEnum, 'What it is on.') kind!: ForwardKind;
  @Always(() => ForwardSideEnum, "The holder's side.") side!: ForwardSide;
  @Always(() => String, 'Named as its kind says.') underlying!: string;
  @Always(() => DecimalScalar, 'For one unit of the underlying.') strike!: Decimal;
  @Maybe(() => String, 'Default: BRL.') strikeCurrency?: string | null;
  @Maybe(() => DecimalScalar, 'How much of the underlying one unit is for. Default: 1.')
  size?: Decimal | null;
  @Maybe(() => DateScalar, 'The day whose PTAX settles it. Default: the business day before settlement.')
  fixingDate?: Day | null;
  @Maybe(() => DecimalScalar, "The cash price at the trade, which gives the contract's rate and spread.")
  tradePrice?: Decimal | null;
  @Maybe(() => DecimalScalar, "A covered sale's spread over PRE, in percent a year.") spread?: Decimal | null;
}

@Output('Forward', 'A forward on an asset, a currency, gold or electricity.', { implements: InstrumentType })
export class ForwardType extends InstrumentType {
  @Always(() => ForwardTermsType, 'Its terms.') terms!: ForwardTermsType;
}

@Input('ForwardInput', 'A forward to register.')
export class ForwardInput extends ContractInput {
  @Always(() => ForwardTermsType, 'Its terms.') terms!: ForwardTermsType;
}
