import type { Day } from '../../src/calendar/day.js';
import {
  EXPIRY_RULES,
  FUTURE_QUOTATIONS,
  POINT_UNITS,
  type ExpiryRule,
  type FutureQuotation,
  type PointUnit,
} from '../../src/instruments/derivatives/contracts.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

const QuotationEnum = defineEnum<FutureQuotation>(
  'FutureQuotation',
  'How a future is quoted.',
  FUTURE_QUOTATIONS,
);
const ExpiryRuleEnum = defineEnum<ExpiryRule>(
  'ExpiryRule',
  'The day on which a month expires.',
  EXPIRY_RULES,
);
const PointUnitEnum = defineEnum<PointUnit>('PointUnit', "The unit of a future's point value.", POINT_UNITS);

const ABOUT = {
  code: 'What its tickers start with, such as DI1.',
  pointValue: 'What one point of one contract is worth, in `pointUnit`.',
  curve: 'For a theoretical price: the curve that gives its rate, or its forward price.',
  spot: 'For a theoretical price with no curve: the index or instrument that is carried at PRE. Default: INDEX- and the code.',
  quoteSize: 'How many units of `curve` or `spot` the price is for. Default: 1.',
};

@Output('FutureContract', 'The specification that the months of a future share.')
export class FutureContractType {
  @Always(() => String, ABOUT.code) code!: string;
  @Always(() => String, 'A name for people.') name!: string;
  @Always(() => QuotationEnum, 'As a price or as a rate.') quotation!: FutureQuotation;
  @Always(() => DecimalScalar, ABOUT.pointValue) pointValue!: Decimal;
  @Always(() => PointUnitEnum, 'Of the point value.') pointUnit!: PointUnit;
  @Always(() => ExpiryRuleEnum, 'When each month expires.') expiryRule!: ExpiryRule;
  @Maybe(() => String, ABOUT.curve) curve?: string;
  @Maybe(() => String, ABOUT.spot) spot?: string;
  @Maybe(() => DecimalScalar, ABOUT.quoteSize) quoteSize?: Decimal;
}

@Input('FutureContractInput', 'A contract that is not built in, or new terms for one that is.')
export class FutureContractInput {
  @Always(() => String, ABOUT.code) code!: string;
  @Always(() => String, 'A name for people.') name!: string;
  @Always(() => QuotationEnum, 'As a price or as a rate.', 'PRICE') quotation!: FutureQuotation;
  @Always(() => DecimalScalar, ABOUT.pointValue) pointValue!: Decimal;
  @Always(() => PointUnitEnum, 'Of the point value.', 'BRL') pointUnit!: PointUnit;
  @Always(() => ExpiryRuleEnum, 'When each month expires.') expiryRule!: ExpiryRule;
  @Maybe(() => String, ABOUT.curve) curve?: string | null;
  @Maybe(() => String, ABOUT.spot) spot?: string | null;
  @Maybe(() => DecimalScalar, ABOUT.quoteSize) quoteSize?: Decimal | null;
  @Maybe(() => DateScalar, 'Amends the terms from this day on. Default: corrects the latest.')
  effectiveFrom?: Day | null;
}

export const FutureContractResult = resultUnion('FutureContractResult', FutureContractType, 'FutureContract');

@Output(
  'Future',
  'One month of a listed contract, such as DI1F27. Its ticker is enough: it needs no registration.',
  { implements: InstrumentType },
)
export class FutureType extends InstrumentType {}
