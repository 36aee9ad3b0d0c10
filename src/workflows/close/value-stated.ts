import type { Day } from '../../calendar/day.js';
import type { FundDay } from '../../funds/checks/check.js';
import { blockingChecks, describeCheck } from '../../funds/checks/index.js';
import type { Fund } from '../../funds/fund.js';
import type { Holdings, Position } from '../../funds/holdings.js';
import {
  isPriced,
  valuationOf,
  valuePosition,
  type PricedPosition,
  type Valuation,
  type ValuationRequest,
  type ValuedPosition,
} from '../../funds/valuation.js';
import type { Lot } from '../../instruments/lot.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { fromNumeric, toScaled } from '../../math/scaled.js';
import { requestKey } from '../../policy/market-context.js';
import { governanceOn } from '../../policy/policies.js';
import type { Unpriced } from '../../policy/price.js';
import type { Outcome } from '../../store/close/staged-view.js';
import { PLAIN_STATEMENTS, type PlainStatement } from '../../store/close/statements.js';
import { toLot } from '../../store/queries/holdings.js';
import type { PublicationFigures } from '../../store/queries/publications.js';
import { centavosOf, Total } from './centavos.js';
import { markOf, publicationOfLines, totalsOf, type Totals } from './figures.js';
import { LinesDigest } from './lines-digest.js';
import { PriceList } from './price-list.js';

// `valueFund` for millions of positions: prices come from a list, and the arithmetic is in whole numbers.

const listIn = (text: string): string[] => (text === '' ? [] : text.split(','));

const COMMA = ','.charCodeAt(0);

function endOfItem(list: string, start: number): number {
  let end = start;
  while (end < list.length && list.charCodeAt(end) !== COMMA) end++;
  return end;
}

/** A statement whose positions become decimals only if a check asks for them. */
class StatedHoldings implements Holdings {
  readonly date: Day;
  readonly quotasOutstanding: Decimal;
  readonly cash: Decimal;
  readonly receivables: Decimal;
  readonly payables: Decimal;
  readonly lots: readonly (Lot | undefined)[] | undefined;

  constructor(readonly statement: PlainStatement) {
    this.date = statement.date;
    ({
      quotasOutstanding: this.quotasOutstanding,
      cash: this.cash,
      receivables: this.receivables,
      payables: this.payables,
    } = statement.balances);
    this.lots = statement.lots?.map(toLot);
  }

  get positions(): Position[] {
    const quantities = listIn(this.statement.quantities);
    return listIn(this.statement.instruments).map((instrument, index) => ({
      instrument,
      quantity: fromNumeric(present(quantities[index], 'a quantity')),
      lot: this.lots?.[index],
    }));
  }
}

class LazyValuation implements Valuation {
  readonly unpriced = [];

  constructor(
    private readonly market: Snapshot,
    private readonly request: ValuationRequest,
    readonly nav: Decimal,
    readonly quota: Decimal,
  ) {}

  get positions(): ValuedPosition[] {
    const { market, request } = this;
    return request.holdings.positions.map((position) => valuePosition(market, request, position));
  }
}

/** A fund whose holdings are only stated, with its prices asked for. */
export interface StatedFund extends ValuationRequest {
  fund: Fund;
  holdings: StatedHoldings;
  list: PriceList;
  /** In the list, of each position's price. */
  places: readonly number[];
}

export interface StatedFigures {
  stated: StatedFund;
  /** With the checks that its prices fail. */
  totals: Totals;
  /** Of its positions, separated by commas. */
  centavos: string;
  agedPositions: readonly PricedPosition[];
}

/** Undefined for a fund that keeps its own books, or has no holdings. */
export function statedFund(
  market: Snapshot,
  lists: Map<string, PriceList>,
  fund: Fund,
  date: Day,
): StatedFund | undefined {
  const { policy } = governanceOn(market, date, fund.administrator);
  const statement = market.read(PLAIN_STATEMENTS, { fundId: fund.id, date });
  if (!statement) return undefined;
  const pricing = { policy, date, basis: fund.basis, administrator: fund.administrator };
  const key = requestKey(pricing);
  const list = lists.get(key) ?? new PriceList(pricing, fund);
  lists.set(key, list);
  const holdings = new StatedHoldings(statement);
  const { instruments } = statement;
  const places: number[] = [];
  for (let start = 0, end; start < instruments.length; start = end + 1) {
    end = endOfItem(instruments, start);
    places.push(list.placeOf(instruments, start, end, holdings.lots?.[places.length]));
  }
  return { fund, policy, date, holdings, list, places };
}

/** Once the list is filled: the checks that its prices fail, or what keeps it from having them all. */
export function priceChecksOf({ list, places }: StatedFund): Outcome<{ priceChecks: string[] }> {
  const failed = new Set<string>();
  const waitsFor = new Set<number>();
  for (const place of places) {
    if (list.isOrdinary(place)) continue;
    const outcome = present(list.entryAt(place).outcome, 'a price');
    if ('error' in outcome) return outcome;
    if ('value' in outcome) for (const check of outcome.value.failedChecks) failed.add(check);
    else for (const fundId of outcome.waitsFor) waitsFor.add(fundId);
  }
  return waitsFor.size > 0 ? { waitsFor: [...waitsFor] } : { value: { priceChecks: [...failed] } };
}

/** It throws a `Refusal` where there is nothing to publish. */
export function valueStated(market: Snapshot, stated: StatedFund, priceChecks: string[]): StatedFigures {
  const { fund, holdings, list, places } = stated;
  const [total, lines] = [new Total(), new LinesDigest()];
  const others: PricedPosition[] = [];
  const unpriced = new Set<Unpriced>();
  const { quantities } = holdings.statement;
  let end = -1;
  const values = places.map((place, index) => {
    const start = end + 1;
    end = endOfItem(quantities, start);
    const [lot, isMargined] = [holdings.lots?.[index], list.isMargined[place]];
    const price = { units: list.units[place] ?? NaN, decimals: list.decimals[place] ?? 0 };
    const centavos = centavosOf(
      toScaled(quantities, start, end),
      price,
      isMargined ? 'TRUNCATE' : fund.positionRounding,
    );
    // A contract's lot may be of the day, and then settles from its own price.
    if (centavos !== undefined && !(isMargined && lot)) {
      total.add(centavos);
      lines.add(present(list.marks[place], 'a mark'), quantities, start, end);
      return centavos;
    }
    const { instrument } = list.entryAt(place);
    const valued = valuePosition(market, stated, {
      instrument,
      quantity: fromNumeric(quantities.slice(start, end)),
      lot,
    });
    if (!isPriced(valued)) {
      unpriced.add(valued.price);
      return '';
    }
    others.push(valued);
    lines.add(markOf(valued), quantities, start, end);
    return valued.value.times(100).toFixed();
  });
  const worth = sum([total.reais, ...others.map(({ value }) => value)]);
  const totals = totalsOf(stated, valuationOf(market, stated, [], [...unpriced], worth), lines);
  totals.failedChecks = priceChecks;
  return {
    stated,
    totals,
    centavos: values.join(),
    agedPositions: others.filter(({ price }) => price.oldestFigure),
  };
}

/** All that it fails: its prices' checks, and those of the fund as a whole. */
export function failedChecksOf(market: Snapshot, { stated, totals, agedPositions }: StatedFigures): string[] {
  const { fund, date, holdings, list } = stated;
  const valuation = new LazyValuation(market, stated, totals.nav, totals.quota);
  const day: FundDay = { fund, date, holdings, policy: list.policyOfFunds, valuation, agedPositions };
  return [...totals.failedChecks, ...blockingChecks(market, day).map(describeCheck)];
}

export function statedPublication({ stated, totals, centavos }: StatedFigures): PublicationFigures {
  const { fund, holdings, list, places } = stated;
  const priceIds = places.map((place) => present(list.ids[place], 'a stored price'));
  return publicationOfLines(fund, totals, {
    priceIds,
    quantities: holdings.statement.quantities,
    centavos,
    lots: holdings.lots,
  });
}
