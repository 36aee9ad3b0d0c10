import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { FederalBondKind } from '../../src/instruments/federal-bond.js';
import type { Decimal } from '../../src/math/decimal.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { DateScalar, DecimalScalar } from '../scalars.js';
import { InstrumentType } from './instrument.js';

export const FederalBondKindEnum = defineEnum<FederalBondKind>('FederalBondKind', "The Treasury's bonds.", {
  LTN: 'Fixed rate, no coupons.',
  NTN_F: 'Fixed rate, with coupons of 10% a year.',
  LFT: 'Floats with SELIC.',
  NTN_B: 'Follows IPCA, with coupons of 6% a year.',
  NTN_C: 'Follows IGP-M, with coupons of 6% a year (12% for 2031).',
  NTN_B_PRINCIPAL: 'Follows IPCA, no coupons.',
});

@Output(
  'FederalBond',
  "A bond of Brazil's National Treasury. Its code is enough: it needs no registration.",
  { implements: InstrumentType },
)
export class FederalBondType extends InstrumentType {}

@Input('FederalBondDay', 'A federal bond on a day.')
abstract class FederalBondOnDay {
  @Always(() => FederalBondKindEnum, 'Which bond.') kind!: FederalBondKind;
  @Always(() => DateScalar, 'The settlement day. It also picks the holidays that were known then.')
  date!: Day;
  @Always(() => DateScalar, 'Its nominal maturity.') maturity!: Day;
  @Maybe(() => DecimalScalar, 'For the indexed kinds. Default: worked out from stored market data.')
  vna?: Decimal | null;
}

@Input('FederalBondInput', 'A federal bond to price at a rate.')
export class FederalBondInput extends FederalBondOnDay {
  @Always(() => DecimalScalar, 'In percent a year, on 252 business days.') rate!: Decimal;
}

@Input('FederalBondPriceInput', 'A federal bond whose rate is wanted.')
export class FederalBondPriceInput extends FederalBondOnDay {
  @Always(() => DecimalScalar, 'Its PU.') unitPrice!: Decimal;
}

@Output('FederalBondCalculation', 'A federal bond at a rate.')
export class FederalBondCalculationType {
  @Always(() => DecimalScalar, 'The PU, to 6 decimals.') unitPrice!: Decimal;
  @Maybe(() => DecimalScalar, 'In percent of the VNA, for the indexed kinds.') quotation!:
    Decimal | undefined;
  @Always(() => Int, 'Business days to maturity.') businessDays!: number;
  @Always(() => DecimalScalar, 'In percent a year.') rate!: Decimal;
  @Maybe(() => DecimalScalar, 'The VNA that was used.') vna!: Decimal | undefined;
  @Always(() => [String], 'What was assumed to work out the VNA.') warnings!: readonly string[];
  @Always(() => DecimalScalar, 'Macaulay duration, in years of 252 business days.') duration!: () => Decimal;
  @Always(() => DecimalScalar, 'The reais that one bond loses when its rate rises by 0.01 points.')
  dv01!: () => Decimal;
}
