import type { Day } from '../../calendar/day.js';
import { dealingFigures } from '../../funds/books/day.js';
import { blockingChecks, describeCheck } from '../../funds/checks/index.js';
import type { Fund } from '../../funds/fund.js';
import { isPriced, valueFund, type Valuation, type ValuationRequest } from '../../funds/valuation.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { calendarOn } from '../../market/calendars.js';
import type { Snapshot } from '../../market/snapshot.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, notFound, Refusal } from '../../math/refusal.js';
import { toBookColumns } from '../../store/books/published-books.js';
import { toBalanceColumns, toLotJson } from '../../store/queries/holdings.js';
import type { NewPublication, Publication } from '../../store/queries/publications.js';
import { digestOf, type PriceStore } from '../../store/queries/published-prices.js';
import { PlainPosition } from './plain-position.js';

/** All that a publication is made from. */
export interface Figures extends ValuationRequest {
  positions: readonly PlainPosition[];
  nav: Decimal;
  quota: Decimal;
  digest: string;
  /** Those found so far: see `checked`. */
  failedChecks: string[];
}

/** It throws a `Refusal` where there is no NAV. */
export function figuresFrom(request: ValuationRequest, valuation: Valuation): Figures {
  const { fund, date, holdings, books } = request;
  const { nav, quota, unpriced } = valuation;
  if (!nav || !quota) {
    const message = `${fund.code} has no NAV on ${date}, as ${unpriced.length} of its instruments cannot be priced: import their market data`;
    throw new Refusal(
      'UNPRICED_POSITIONS',
      message,
      unpriced.map(({ code, reason }) => `${code}: ${reason}`),
    );
  }
  const positions = valuation.positions.filter(isPriced).map((position) => PlainPosition.of(position));
  const lines = positions
    .map((line) => [line.instrument, line.quantityText, line.priceText, line.valueText].join())
    .sort()
    .join(' ');
  const digest = digestOf([nav, quota, toBalanceColumns(holdings), lines, ...dealingFigures(books?.day)]);
  return { ...request, positions, nav, quota, digest, failedChecks: [] };
}

/** A fund's day, not yet checked. It throws a `Refusal` where there is nothing to publish. */
export function figuresOn(market: Snapshot, fund: Fund, date: Day): Figures {
  if (!calendarOn(market, 'NATIONAL', date).isBusinessDay(date))
    throw invalidInput(`${date} is not a business day, so it has no quota`);
  const request = valuationRequest(market, fund, date);
  if (!request) throw notFound(`${fund.code} has no holdings on or before ${date}: record them first`);
  return figuresFrom(request, valueFund(market, request));
}

/** Adds the checks of a policy (default: the figures' own) that fail and are not acknowledged. */
export function checked(market: Snapshot, fund: Fund, figures: Figures, policy = figures.policy): Figures {
  const { positions, nav, quota } = figures;
  const valuation = { positions, nav, quota, unpriced: [] };
  const failed = blockingChecks(market, { ...figures, fund, policy, valuation }).map(describeCheck);
  return { ...figures, failedChecks: [...figures.failedChecks, ...failed] };
}

/** @param prices a store that has been given the figures' positions */
export function publicationRow(
  fund: Fund,
  figures: Figures,
  prices: PriceStore,
  entry: Pick<Publication, 'version' | 'reason' | 'acknowledgement' | 'inputRevision' | 'revision'>,
): NewPublication {
  const { date, holdings, policy, positions } = figures;
  const list = (cell: (position: PlainPosition) => string | number): string =>
    `{${positions.map(cell).join()}}`;
  return {
    ...entry,
    ...toBalanceColumns(holdings),
    ...toBookColumns(figures.books),
    fundId: fund.id,
    date,
    quota: figures.quota.toFixed(),
    nav: figures.nav.toFixed(),
    holdingsDate: holdings.date,
    policyCode: policy.code,
    policyVersion: policy.version,
    priceIds: list(({ price }) => prices.idOf(price)),
    quantities: list(({ quantityText }) => quantityText),
    positionValues: list(({ valueText }) => valueText),
    lots: positions.some(({ lot }) => lot) ? positions.map(({ lot }) => toLotJson(lot)) : null,
    digest: figures.digest,
    failedChecks: figures.failedChecks,
  };
}
