import type { Day } from '../../calendar/day.js';
import { dealingFigures } from '../../funds/books/day.js';
import { blockingChecks, describeCheck } from '../../funds/checks/index.js';
import type { Fund } from '../../funds/fund.js';
import {
  isPriced,
  unitWorth,
  valueFund,
  type PricedPosition,
  type Valuation,
  type ValuationRequest,
} from '../../funds/valuation.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import type { Lot } from '../../instruments/lot.js';
import { calendarOn } from '../../market/calendars.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, notFound, Refusal } from '../../math/refusal.js';
import type { Price } from '../../policy/price.js';
import { toBookColumns } from '../../store/books/published-books.js';
import { toBalanceColumns, toLotJson } from '../../store/queries/holdings.js';
import type { PublicationFigures } from '../../store/queries/publications.js';
import { digestOf, type PriceStore } from '../../store/queries/published-prices.js';
import { LinesDigest, priceMark } from './lines-digest.js';

/** All that a publication is made from, but for its positions. */
export interface Totals extends ValuationRequest {
  nav: Decimal;
  quota: Decimal;
  digest: string;
  /** Those found so far: see `checked`. */
  failedChecks: string[];
}

export interface Figures extends Totals {
  positions: readonly PricedPosition[];
}

/** It throws a `Refusal` where there is no NAV. */
export function totalsOf(request: ValuationRequest, valuation: Valuation, lines: LinesDigest): Totals {
  const { fund, date, holdings, policy, books, obstacles } = request;
  const { nav, quota, unpriced } = valuation;
  if (!nav || !quota) {
    const message = `${fund.code} has no NAV on ${date}, as ${unpriced.length} of its instruments cannot be priced: import their market data`;
    throw new Refusal(
      'UNPRICED_POSITIONS',
      message,
      unpriced.map(({ code, reason }) => `${code}: ${reason}`),
    );
  }
  const digest = digestOf([
    nav.toFixed(),
    quota.toFixed(),
    toBalanceColumns(holdings),
    lines,
    ...dealingFigures(books?.day),
  ]);
  return { fund, date, holdings, policy, books, obstacles, nav, quota, digest, failedChecks: [] };
}

export const markOf = ({ instrument, price, lot }: PricedPosition): number =>
  priceMark(instrument, price.value, present(unitWorth(price, lot), 'its worth'));

/** It throws a `Refusal` where there is no NAV. */
export function figuresFrom(request: ValuationRequest, valuation: Valuation): Figures {
  const positions = valuation.positions.filter(isPriced);
  const lines = new LinesDigest();
  for (const position of positions) lines.add(markOf(position), position.quantity.toFixed());
  return { ...totalsOf(request, valuation, lines), positions };
}

/** A fund's day, not yet checked. It throws a `Refusal` where there is nothing to publish. */
export function figuresOn(market: Snapshot, fund: Fund, date: Day): Figures {
  if (!calendarOn(market, 'NATIONAL', date).isBusinessDay(date))
    throw invalidInput(`${date} is not a business day, so it has no quota`);
  const request = valuationRequest(market, fund, date);
  if (!request) throw notFound(`${fund.code} has no holdings on or before ${date}: record them first`);
  return figuresFrom(request, valueFund(market, request));
}

/** With the checks that fail and are not acknowledged. */
export function checked(market: Snapshot, fund: Fund, figures: Figures): Figures {
  const { positions, nav, quota } = figures;
  const valuation = { positions, nav, quota, unpriced: [] };
  const failed = blockingChecks(market, { ...figures, fund, valuation }).map(describeCheck);
  return { ...figures, failedChecks: failed };
}

export const pricesIn = ({ positions }: Figures): Price[] => positions.map(({ price }) => price);

/** Each list has one entry for each position. */
export interface Lines {
  priceIds: readonly number[];
  /** These two are separated by commas. */
  quantities: string;
  centavos: string;
  lots: readonly (Lot | undefined)[] | undefined;
}

export function publicationOfLines(fund: Fund, totals: Totals, lines: Lines): PublicationFigures {
  const { date, holdings, policy } = totals;
  const { quotasOutstanding, cash, receivables, payables } = toBalanceColumns(holdings);
  const { bookDay, bookState } = toBookColumns(totals.books);
  return {
    fundId: fund.id,
    date,
    quota: totals.quota.toFixed(),
    nav: totals.nav.toFixed(),
    quotasOutstanding,
    cash,
    receivables,
    payables,
    holdingsDate: holdings.date,
    policyCode: policy.code,
    policyVersion: policy.version,
    priceIds: `{${lines.priceIds.join()}}`,
    quantities: lines.quantities,
    centavos: lines.centavos,
    lots: lines.lots?.some((lot) => lot) ? lines.lots.map(toLotJson) : null,
    bookDay,
    bookState,
    digest: totals.digest,
    failedChecks: totals.failedChecks,
  };
}

/** @param prices a store that has been given the figures' prices */
export function publicationFigures(fund: Fund, figures: Figures, prices: PriceStore): PublicationFigures {
  const { positions } = figures;
  return publicationOfLines(fund, figures, {
    priceIds: positions.map(({ price }) => prices.idOf(price)),
    quantities: positions.map(({ quantity }) => quantity.toFixed()).join(),
    centavos: positions.map(({ value }) => value.times(100).toFixed()).join(),
    lots: positions.map(({ lot }) => lot),
  });
}
