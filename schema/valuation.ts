import type { Day } from '../src/calendar/day.js';
import type { Instrument } from '../src/instruments/instrument.js';
import type { Decimal } from '../src/math/decimal.js';
import type { PolicyReference } from '../src/policy/policy.js';
import type { Unpriced } from '../src/policy/price.js';
import { BookDayType } from './books/day.js';
import { connectionType } from './connection.js';
import { Always, Maybe, Output } from './decorators.js';
import { LotType } from './fund.js';
import { InstrumentType } from './instruments/instrument.js';
import { PolicyType } from './policy.js';
import { PriceResult, UnpricedType, type PriceResultRoot } from './price.js';
import { DateScalar, DateTimeScalar, DecimalScalar } from './scalars.js';

/** A field given as a function is called only when a query selects it. */
type Lazy<T> = T | (() => Promise<T>);

@Output('Position', 'One line of a valuation.')
export class PositionType {
  @Always(() => InstrumentType, 'What is held.') instrument!: Lazy<Instrument>;
  @Always(() => DecimalScalar, 'Negative when short.') quantity!: Decimal;
  @Maybe(() => LotType, 'The purchase behind it, if that was stated.') lot!: LotType | undefined;
  @Always(() => PriceResult, 'The price of one unit.') price!: Lazy<PriceResultRoot>;
  @Maybe(
    () => DecimalScalar,
    "What it adds to the NAV. For a future, the day's adjustment. Null when unpriced.",
  )
  value!: Lazy<Decimal | undefined>;
}

export const PositionConnection = connectionType('PositionConnection', 'positions', () => PositionType);

@Output('Valuation', 'A fund marked to market on a day.')
export class ValuationType {
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Maybe(
    () => DecimalScalar,
    'Positions, cash and receivables, less payables. Null while any position is unpriced.',
  )
  nav!: Lazy<Decimal | undefined>;
  @Maybe(
    () => DecimalScalar,
    'The NAV over the quotas outstanding, both before the day’s flows. Null without a NAV, or on a holiday.',
  )
  quota!: Lazy<Decimal | undefined>;
  @Always(() => DecimalScalar, 'How many quotas there are.') quotasOutstanding!: Decimal;
  @Always(() => DecimalScalar, 'In reais.') cash!: Decimal;
  @Always(() => DecimalScalar, 'In reais.') receivables!: Decimal;
  @Always(() => DecimalScalar, 'In reais.') payables!: Decimal;
  @Always(() => DateScalar, 'The day of the statement of holdings that it rests on.') holdingsDate!: Day;
  @Always(() => PolicyType, 'The policy that priced it.') policy!: PolicyReference;
  @Always(() => DateTimeScalar, 'Pass it as `knownAt` to get this valuation again.') knownAt!: Lazy<Date>;
  @Always(() => [UnpricedType], 'The instruments that keep it from having a NAV.') unpriced!: Lazy<
    readonly Unpriced[]
  >;

  @Always(
    () => [String],
    'What to know before relying on it, such as a coupon paid since a statement that stands alone.',
  )
  warnings!: Lazy<readonly string[]>;
  @Maybe(
    () => BookDayType,
    "The day in the fund's own books. Null when its holdings are only stated, and on a holiday.",
  )
  books!: Lazy<BookDayType | undefined>;

  /** Not a field: `positions` pages through it. */
  allPositions!: () => readonly PositionType[] | Promise<readonly PositionType[]>;
}
