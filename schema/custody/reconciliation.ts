import type { Day } from '../../src/calendar/day.js';
import type { LineStatus } from '../../src/funds/custody/reconcile.js';
import type { Decimal } from '../../src/math/decimal.js';
import { connectionType } from '../connection.js';
import { Always, defineEnum, Maybe, Output } from '../decorators.js';
import { PriceResult, type PriceResultRoot } from '../price.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

export const LineStatusEnum = defineEnum<LineStatus>('ReconciliationStatus', 'How a line compares.', {
  MATCHED: 'The quantities agree, and the prices to the centavo of the line.',
  PRICE_DIFFERS: 'The quantities agree, and the prices do not.',
  QUANTITY_DIFFERS: 'Both sides hold it, in different quantities.',
  UNPRICED: 'We have no price for it.',
  ONLY_OURS: 'The statement does not list it.',
  ONLY_THEIRS: 'Our holdings do not list it.',
});

@Output(
  'ReconciliationLine',
  "One instrument. Differences are ours less the custodian's; basis points are of the reported NAV.",
)
export class ReconciliationLineType {
  @Always(() => String, "The instrument's code.") instrument!: string;
  @Always(() => Boolean, 'Lots that are held to maturity have a line of their own.') heldToMaturity!: boolean;
  @Always(() => LineStatusEnum, 'How it compares.') status!: LineStatus;
  @Always(() => DecimalScalar, "The custodian's quantity.") reportedQuantity!: Decimal;
  @Maybe(
    () => DecimalScalar,
    "The custodian's price. Null where a statement gives only a value, as for a future.",
  )
  reportedPrice?: Decimal;
  @Always(() => DecimalScalar, "What it adds to the custodian's NAV.") reportedValue!: Decimal;
  @Maybe(() => DecimalScalar, 'Our quantity. Null when we have no holdings for the day.') quantity?: Decimal;
  @Always(() => PriceResult, 'Our price.') price!: PriceResultRoot;
  @Maybe(() => DecimalScalar, 'What it adds to our NAV.') value?: Decimal;
  @Maybe(() => DecimalScalar, "What the two prices differ by, in reais, on the custodian's quantity.")
  priceDifference?: Decimal;
  @Maybe(() => DecimalScalar, '`priceDifference`, in basis points.') priceBasisPoints?: Decimal;
  @Maybe(() => DecimalScalar, '`value` less `reportedValue`: price, quantity and rounding together.')
  difference?: Decimal;
  @Maybe(() => DecimalScalar, '`difference`, in basis points.') basisPoints?: Decimal;
}

export const ReconciliationLineConnection = connectionType(
  'ReconciliationLineConnection',
  'lines',
  () => ReconciliationLineType,
);

@Output('ReconciliationBalance', 'A figure outside the positions, on both sides.')
export class ReconciliationBalanceType {
  @Always(() => String, 'cash, receivables, payables or quotasOutstanding.') name!: string;
  @Always(() => DecimalScalar, "The custodian's.") reported!: Decimal;
  @Maybe(() => DecimalScalar, 'Null when we have no holdings for the day.') ours?: Decimal;
  @Maybe(() => DecimalScalar, "Ours less the custodian's.") difference?: Decimal;
}

@Output('Reconciliation', "A custodian's statement, held against itself and against our prices and holdings.")
export class ReconciliationType {
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => String, "The version of ANBIMA's layout: 4.01 or 5.0.") layout!: string;
  @Maybe(() => String, 'As the statement names it.') custodian!: string | null;
  @Always(() => DecimalScalar, "The custodian's NAV.") reportedNav!: Decimal;
  @Always(() => DecimalScalar, "The custodian's quota.") reportedQuota!: Decimal;
  @Always(() => DecimalScalar, "The statement's own lines, added up at the custodian's prices.")
  navFromLines!: Decimal;
  @Always(() => DecimalScalar, '`reportedNav` less `navFromLines`.') gap!: Decimal;
  @Always(() => Boolean, 'Whether the gap is within a centavo for each line.') addsUp!: boolean;
  @Maybe(() => DecimalScalar, 'Our NAV. Null while any position is unpriced.') nav?: Decimal;
  @Maybe(() => DecimalScalar, 'Our quota.') quota?: Decimal;
  @Maybe(() => DecimalScalar, "Our NAV less the custodian's.") difference?: Decimal;
  @Maybe(() => DecimalScalar, '`difference`, in basis points of the reported NAV.') basisPoints?: Decimal;
  @Always(() => [ReconciliationBalanceType], 'Cash, receivables, payables and quotas.')
  balances!: ReconciliationBalanceType[];
  @Always(() => [String], 'What to know before relying on it.') warnings!: string[];
}
