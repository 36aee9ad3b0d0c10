import type { Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import { isPriced, valuationOf, valuePosition, type ValuationRequest } from '../../funds/valuation.js';
import type { Lot } from '../../instruments/lot.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import { requestKey } from '../../policy/market-context.js';
import { governanceOn } from '../../policy/policies.js';
import type { Unpriced } from '../../policy/price.js';
import type { Outcome } from '../../store/close/staged-view.js';
import { PLAIN_STATEMENTS } from '../../store/close/statements.js';
import { toLot } from '../../store/queries/holdings.js';
import { figuresFrom, type Figures } from './figures.js';
import { PlainPosition } from './plain-position.js';
import { PriceList, type Entry, type ListedPrice } from './price-list.js';
import { centavosOf, centavosText, toScaled } from './scaled.js';

// `valueFund` for millions of positions: prices come from a list, and the arithmetic is in whole numbers.

/** A fund whose holdings are only stated, with its prices asked for. */
export interface StatedFund {
  /** Without its positions. */
  request: ValuationRequest & { fund: Fund };
  list: PriceList;
  entries: readonly Entry[];
  quantities: readonly string[];
  lots: readonly (Lot | undefined)[] | undefined;
}

/** Undefined for a fund that keeps its own books, or has no holdings. */
export function statedFund(
  market: Snapshot,
  lists: Map<string, PriceList>,
  fund: Fund,
  date: Day,
): StatedFund | undefined {
  market.want(PLAIN_STATEMENTS, { fundId: fund.id, date });
  const { policy } = governanceOn(market, date, fund.administrator);
  const statement = market.read(PLAIN_STATEMENTS, { fundId: fund.id, date });
  if (!statement) return undefined;
  const holdings = { ...statement.balances, date: statement.date, isBooked: false, positions: [] };
  const request = { fund, policy, date, holdings };
  const key = requestKey({ policy, date, basis: fund.basis, administrator: fund.administrator });
  const list = lists.get(key) ?? new PriceList(request);
  lists.set(key, list);
  const lots = statement.lots?.map(toLot);
  const entries = statement.instruments.map((instrument, index) => list.entryFor(instrument, lots?.[index]));
  return { request, list, entries, lots, quantities: statement.quantities };
}

/** Once the list is filled: its prices, or what keeps it from having them. */
export function pricesOf({ entries }: StatedFund): Outcome<ListedPrice[]> {
  const prices: ListedPrice[] = [];
  const waitsFor: number[] = [];
  for (const entry of entries) {
    const outcome = present(entry.outcome, 'a price');
    if ('value' in outcome) prices.push(outcome.value);
    else if ('error' in outcome) return outcome;
    else waitsFor.push(...outcome.waitsFor);
  }
  return waitsFor.length > 0 ? { waitsFor: [...new Set(waitsFor)] } : { value: prices };
}

/** Its figures, with the checks that its prices fail. It throws a `Refusal` where there is nothing to publish. */
export function valueStated(
  market: Snapshot,
  { request, entries, quantities, lots }: StatedFund,
  prices: readonly ListedPrice[],
): Figures {
  const positions: PlainPosition[] = [];
  const unpriced = new Set<Unpriced>();
  const failedChecks = new Set<string>();
  let total = 0n;
  prices.forEach(({ price, text, scaled, failedChecks: ofPrice }, index) => {
    const { instrument } = present(entries[index], 'an entry');
    const [quantity, lot] = [present(quantities[index], 'a quantity'), lots?.[index]];
    for (const check of ofPrice) failedChecks.add(check);
    if (price.priced && !price.margined && text && scaled) {
      const centavos = centavosOf(toScaled(quantity), scaled, request.fund.positionRounding);
      if (centavos !== undefined) {
        total += centavos;
        positions.push(new PlainPosition(instrument, lot, price, quantity, text, centavosText(centavos)));
        return;
      }
    }
    const valued = valuePosition(market, request, { instrument, quantity: new Decimal(quantity), lot });
    if (!isPriced(valued)) unpriced.add(valued.price);
    else {
      total += BigInt(valued.value.times(100).toFixed());
      positions.push(PlainPosition.of(valued));
    }
  });
  const valuation = valuationOf(market, request, positions, [...unpriced], new Decimal(centavosText(total)));
  const figures = figuresFrom({ ...request, holdings: { ...request.holdings, positions } }, valuation);
  return { ...figures, failedChecks: [...failedChecks] };
}
