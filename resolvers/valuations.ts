import { Resolver, Root } from 'type-graphql';
import type { BookDayType } from '../schema/books/day.js';
import type { Connection } from '../schema/connection.js';
import { PositionConnection, ValuationType, type PositionType } from '../schema/valuation.js';
import { unpostedPayments } from '../src/funds/books/unposted.js';
import type { FundSettings } from '../src/funds/fund.js';
import type { Position } from '../src/funds/holdings.js';
import { valueFund, valuePosition, type ValuationRequest } from '../src/funds/valuation.js';
import { normalizeCode } from '../src/instruments/identifiers.js';
import { findInstrument } from '../src/market/instruments.js';
import { present } from '../src/math/collections.js';
import { Decimal } from '../src/math/decimal.js';
import { policyVersion } from '../src/policy/policies.js';
import type { Policy } from '../src/policy/policy.js';
import { loadAhead } from '../src/policy/load-ahead.js';
import { requestKey } from '../src/policy/market-context.js';
import { priceOf } from '../src/policy/waterfall.js';
import { publishedBookDay, publishedBookState } from '../src/store/books/published-books.js';
import { fundById } from '../src/store/queries/funds.js';
import { toBalances } from '../src/store/queries/holdings.js';
import { publishedLines, type Publication, type PublishedLine } from '../src/store/queries/publications.js';
import { publishedLineage, publishedPrice } from '../src/store/queries/published-prices.js';
import { revisionById } from '../src/store/revisions.js';
import type { View } from '../src/store/view.js';
import { Resolve, Takes } from './decorators.js';
import { After, First, pageOf } from './paging.js';

function once<T>(compute: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => (result ??= compute());
}

async function instantOf(view: View, revision: number): Promise<Date> {
  return present(await view.load(revisionById, revision), 'the revision').recordedAt;
}

interface Pricing {
  taken: Set<string>;
  done: Promise<unknown>;
}

const pricings = new WeakMap<View, Map<string, Pricing>>();

/**
 * Finds each price once for all the funds of a view, ahead of their sums. Otherwise every round of loading would
 * go through all the positions of every fund again.
 */
function priceTogether(view: View, { fund, policy, date, holdings }: ValuationRequest): Promise<unknown> {
  const request = { policy, date, basis: fund.basis, administrator: fund.administrator };
  const ofView = pricings.get(view) ?? new Map<string, Pricing>();
  const pricing = ofView.get(requestKey(request)) ?? { taken: new Set<string>(), done: Promise.resolve() };
  pricings.set(view, ofView.set(requestKey(request), pricing));
  const own = holdings.positions.filter(({ instrument, lot }) => {
    if (lot?.heldToMaturity) return true;
    return !pricing.taken.has(instrument) && Boolean(pricing.taken.add(instrument));
  });
  const codes = own.map(({ instrument }) => instrument);
  const priced = view.evaluate((market) => {
    loadAhead(market, codes, date, date);
    return market.map(own, ({ instrument, lot }) => priceOf(market, instrument, request, lot));
  });
  // A fault comes up again in the valuation of each fund that it concerns, and of no other.
  return (pricing.done = Promise.all([pricing.done, priced.catch(() => undefined)]));
}

function livePosition(view: View, request: ValuationRequest, position: Position): PositionType {
  const valued = once(() => view.evaluate((market) => valuePosition(market, request, position)));
  return {
    quantity: position.quantity,
    lot: position.lot,
    instrument: () =>
      view.evaluate((market) =>
        present(findInstrument(market, position.instrument, request.date), 'the instrument'),
      ),
    price: async () => (await valued()).price,
    value: async () => (await valued()).value,
  };
}

function statedWarnings(
  view: View,
  { basis, administrator }: FundSettings,
  policy: Policy,
  { date, holdingsDate }: Pick<Publication, 'date' | 'holdingsDate'>,
  instruments: readonly string[],
): Promise<string[]> {
  return view.evaluate((market) =>
    unpostedPayments(market, instruments, holdingsDate, { policy, date, basis, administrator }),
  );
}

/** Unless the fund keeps its own books, nothing is priced until a field that needs a price is selected. */
export function liveValuation(view: View, request: ValuationRequest): ValuationType {
  const { fund, policy, date, books } = request;
  const { date: holdingsDate, positions, ...balances } = request.holdings;
  const valuation = once(async () => {
    await priceTogether(view, request);
    return view.evaluate((market) => valueFund(market, request));
  });
  return {
    ...balances,
    holdingsDate,
    date: request.date,
    policy: request.policy,
    knownAt: () => instantOf(view, view.revision),
    nav: async () => (await valuation()).nav,
    quota: async () => (await valuation()).quota,
    unpriced: async () => (await valuation()).unpriced,
    warnings: async () =>
      books?.day.warnings ??
      // Only the statement itself says whether bookings follow it.
      (request.holdings.isBooked === false
        ? statedWarnings(
            view,
            fund,
            policy,
            { date, holdingsDate },
            positions.map(({ instrument }) => instrument),
          )
        : []),
    books: books && {
      ...books.day,
      whole: () => Promise.resolve(books.unpriced.length > 0 ? undefined : books),
    },
    allPositions: () => positions.map((position) => livePosition(view, request, position)),
  };
}

function publishedPosition(view: View, { priceId, ...line }: PublishedLine): PositionType {
  return {
    ...line,
    instrument: async () => (await view.load(publishedPrice, priceId)).instrument,
    price: async () => ({
      ...(await view.load(publishedPrice, priceId)),
      explain: () => view.load(publishedLineage, priceId),
    }),
  };
}

async function publishedWarnings(view: View, publication: Publication): Promise<readonly string[]> {
  const { id, fundId, policyCode: code, policyVersion: version } = publication;
  const day = await view.load(publishedBookDay, id);
  if (day) return day.warnings;
  const [fund, lines] = await Promise.all([view.load(fundById, fundId), view.load(publishedLines, id)]);
  const prices = await view.loadAll(
    publishedPrice,
    lines.map(({ priceId }) => priceId),
  );
  const policy = await view.evaluate((market) => policyVersion(market, { code, version }));
  return statedWarnings(
    view,
    present(fund, 'the fund'),
    policy,
    publication,
    prices.map(({ instrument }) => instrument.code),
  );
}

async function publishedBooks(view: View, { id }: Publication): Promise<BookDayType | undefined> {
  const day = await view.load(publishedBookDay, id);
  return (
    day && {
      ...day,
      whole: async () => ({ day, struck: present(await view.load(publishedBookState, id), 'the books') }),
    }
  );
}

/** Read back from the ledger: no figure is computed. */
export function publishedValuation(view: View, publication: Publication): ValuationType {
  return {
    ...toBalances(publication),
    holdingsDate: publication.holdingsDate,
    date: publication.date,
    policy: { code: publication.policyCode, version: publication.policyVersion },
    knownAt: () => instantOf(view, publication.inputRevision),
    nav: new Decimal(publication.nav),
    quota: new Decimal(publication.quota),
    unpriced: [],
    warnings: () => publishedWarnings(view, publication),
    books: () => publishedBooks(view, publication),
    allPositions: async () =>
      (await view.load(publishedLines, publication.id)).map((line) => publishedPosition(view, line)),
  };
}

@Resolver(() => ValuationType)
export class ValuationResolver {
  @Resolve(() => PositionConnection, 'In the order they were stated.')
  async positions(
    @Root() valuation: ValuationType,
    @Takes('instrument', () => String, 'Only the lines of the instrument with this code.')
    code: string | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<PositionType>> {
    const positions = await valuation.allPositions();
    if (code == null) return pageOf(positions, first, after);
    const wanted = normalizeCode(code);
    const held = await Promise.all(
      positions.map(async ({ instrument }) => (typeof instrument === 'function' ? instrument() : instrument)),
    );
    return pageOf(
      positions.filter((_, index) => held[index]?.code === wanted),
      first,
      after,
    );
  }
}
