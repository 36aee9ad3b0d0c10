import type { Day } from '../../calendar/day.js';
import type { Snapshot } from '../../market/snapshot.js';
import { groupBy, present } from '../../math/collections.js';
import { round, sum, type Decimal } from '../../math/decimal.js';
import type { PriceResult } from '../../policy/price.js';
import { quantityOf } from '../books/lots.js';
import type { Balances, Position } from '../holdings.js';
import { basisPointsOfNav } from '../performance/portfolio.js';
import {
  isPriced,
  valueFund,
  valuePosition,
  type ValuationRequest,
  type ValuedPosition,
} from '../valuation.js';
import { navFromLines, whyIncomplete, type CustodianStatement, type StatementLine } from './statement.js';

export type LineStatus =
  'MATCHED' | 'PRICE_DIFFERS' | 'QUANTITY_DIFFERS' | 'UNPRICED' | 'ONLY_OURS' | 'ONLY_THEIRS';

/** Every difference is ours less the custodian's. What is ours is undefined when we have no price, or no holdings. */
export interface ReconciledLine {
  instrument: string;
  heldToMaturity: boolean;
  status: LineStatus;
  reportedQuantity: Decimal;
  reportedPrice: Decimal | undefined;
  reportedValue: Decimal;
  quantity: Decimal | undefined;
  price: PriceResult;
  value: Decimal | undefined;
  priceDifference: Decimal | undefined;
  priceBasisPoints: Decimal | undefined;
  difference: Decimal | undefined;
  basisPoints: Decimal | undefined;
}

export interface ReconciledBalance {
  name: keyof Balances;
  reported: Decimal;
  ours: Decimal | undefined;
  difference: Decimal | undefined;
}

export interface Reconciliation {
  date: Day;
  layout: string;
  custodian: string | null;
  reportedNav: Decimal;
  reportedQuota: Decimal;
  navFromLines: Decimal;
  gap: Decimal;
  addsUp: boolean;
  nav: Decimal | undefined;
  quota: Decimal | undefined;
  difference: Decimal | undefined;
  basisPoints: Decimal | undefined;
  balances: ReconciledBalance[];
  lines: ReconciledLine[];
  warnings: string[];
}

/** Without holdings of our own, only prices are compared. */
export type OurSide = ValuationRequest | Pick<ValuationRequest, 'fund' | 'policy' | 'date'>;

const BALANCES = ['cash', 'receivables', 'payables', 'quotasOutstanding'] as const;

const keyOf = ({ instrument, lot }: Position): string => `${instrument} ${lot?.heldToMaturity ? 'held' : ''}`;

function totalIfKnown(amounts: readonly (Decimal | undefined)[]): Decimal | undefined {
  return amounts.every((amount) => amount !== undefined) ? sum(amounts) : undefined;
}

/** From the unit prices where both sides have one, so that rounding a line is never taken for a difference. */
function priceGap(line: StatementLine, ours: ValuedPosition): Decimal | undefined {
  if (!isPriced(ours)) return undefined;
  return line.price && !ours.price.margined
    ? ours.price.value.minus(line.price).times(line.quantity)
    : ours.value.minus(line.value);
}

/** The one price of an instrument's lines or, if they have several, the mean by quantity. */
function priceOfLines(lines: readonly StatementLine[]): Decimal | undefined {
  const first = lines[0]?.price;
  if (!first || lines.every(({ price }) => price?.eq(first))) return first;
  const total = totalIfKnown(lines.map(({ price, quantity }) => price?.times(quantity)));
  return total && !quantityOf(lines).isZero() ? round(total.div(quantityOf(lines)), 8) : undefined;
}

function statusOf(
  theirs: readonly Position[],
  ours: readonly Position[] | undefined,
  priceDifference: Decimal | undefined,
): LineStatus {
  if (ours && !quantityOf(ours).eq(quantityOf(theirs)))
    return ours.length === 0 ? 'ONLY_THEIRS' : theirs.length === 0 ? 'ONLY_OURS' : 'QUANTITY_DIFFERS';
  if (!priceDifference) return 'UNPRICED';
  return priceDifference.isZero() ? 'MATCHED' : 'PRICE_DIFFERS';
}

function reconcileLine(
  market: Snapshot,
  side: OurSide,
  nav: Decimal,
  theirs: readonly StatementLine[],
  ours: readonly ValuedPosition[] | undefined,
): ReconciledLine {
  const repriced = market.map(theirs, (line) => ({ line, valued: valuePosition(market, side, line) }));
  const { instrument, lot, price } = present(repriced[0]?.valued ?? ours?.[0], 'a line');
  const gap = totalIfKnown(repriced.map(({ line, valued }) => priceGap(line, valued)));
  const priceDifference = gap && round(gap, 2);
  const reportedValue = sum(theirs.map(({ value }) => value));
  const value = ours && totalIfKnown(ours.map((position) => position.value));
  const difference = value?.minus(reportedValue);
  return {
    instrument,
    heldToMaturity: lot?.heldToMaturity ?? false,
    status: statusOf(theirs, ours, priceDifference),
    reportedQuantity: quantityOf(theirs),
    reportedPrice: priceOfLines(theirs),
    reportedValue,
    quantity: ours && quantityOf(ours),
    price,
    value,
    priceDifference,
    priceBasisPoints: priceDifference && basisPointsOfNav(priceDifference, nav),
    difference,
    basisPoints: difference && basisPointsOfNav(difference, nav),
  };
}

/** Holds a statement against itself, and against our prices and holdings. */
export function reconcile(market: Snapshot, statement: CustodianStatement, side: OurSide): Reconciliation {
  const { date, layout, custodian, nav: reportedNav, quota: reportedQuota } = statement;
  const request = 'holdings' in side ? side : undefined;
  const valuation = request && valueFund(market, request);
  // Books that could not reach the day hold an earlier day's positions.
  const holdings = request?.obstacles ? undefined : request?.holdings;
  const theirs = groupBy(statement.lines, keyOf);
  const ours = holdings && groupBy(valuation?.positions ?? [], keyOf);
  const lines = market.map([...new Set([...theirs.keys(), ...(ours?.keys() ?? [])])], (key) =>
    reconcileLine(market, side, reportedNav, theirs.get(key) ?? [], ours && (ours.get(key) ?? [])),
  );
  const incomplete = whyIncomplete(statement);
  const fromLines = navFromLines(statement);
  const difference = valuation?.nav?.minus(reportedNav);
  const borrowed = lines.filter(({ price }) => price.priced && price.source === 'CUSTODIAN').length;
  return {
    date,
    layout,
    custodian,
    reportedNav,
    reportedQuota,
    navFromLines: fromLines,
    gap: reportedNav.minus(fromLines),
    addsUp: incomplete === undefined,
    nav: valuation?.nav,
    quota: valuation?.quota,
    difference,
    basisPoints: difference && basisPointsOfNav(difference, reportedNav),
    balances: BALANCES.map((name) => ({
      name,
      reported: statement[name],
      ours: holdings?.[name],
      difference: holdings?.[name].minus(statement[name]),
    })),
    lines,
    warnings: [
      ...(incomplete ? [incomplete] : []),
      ...(holdings ? [] : ['the fund has no holdings for the day, so only prices are compared']),
      ...(borrowed > 0
        ? [`${borrowed} of our prices are the custodian's own, so their match proves nothing`]
        : []),
    ],
  };
}
