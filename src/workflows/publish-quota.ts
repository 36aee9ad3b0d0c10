import { addDays, type Day } from '../calendar/day.js';
import { dealingFigures } from '../funds/books/day.js';
import { blockingChecks } from '../funds/checks/index.js';
import type { Fund } from '../funds/fund.js';
import { isPriced, valueFund, type PricedPosition, type ValuationRequest } from '../funds/valuation.js';
import { valuationRequest } from '../funds/valuation-request.js';
import { parseText } from '../instruments/identifiers.js';
import { calendarOn } from '../market/calendars.js';
import type { Snapshot } from '../market/snapshot.js';
import { present } from '../math/collections.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput, notFound, Refusal } from '../math/refusal.js';
import { toBookColumns } from '../store/books/published-books.js';
import type { Database } from '../store/database.js';
import { requireFund } from '../store/queries/funds.js';
import { toBalanceColumns, toLotJson } from '../store/queries/holdings.js';
import {
  appendPublications,
  publicationOf,
  type NewPublication,
  type Publication,
} from '../store/queries/publications.js';
import { digestOf, PriceStore } from '../store/queries/published-prices.js';

export interface PublishInput {
  fund: string;
  date: Day;
  /** The reason for publishing in spite of failed checks. */
  acknowledge?: string | null | undefined;
}

/** All that a publication is made from. */
export interface Figures extends ValuationRequest {
  positions: readonly PricedPosition[];
  nav: Decimal;
  quota: Decimal;
  digest: string;
  failedChecks: string[];
}

/** An opening quota can be known before a long weekend; anything further off is a slip, and the ledger is for good. */
const MOST_DAYS_AHEAD = 7;

/** The pure step of publishing. It throws a `Refusal` where there is nothing to publish. */
export function figuresToPublish(market: Snapshot, fund: Fund, date: Day): Figures {
  if (!calendarOn(market, 'NATIONAL', date).isBusinessDay(date))
    throw invalidInput(`${date} is not a business day, so it has no quota`);
  const request = valuationRequest(market, fund, date);
  if (!request) throw notFound(`${fund.code} has no holdings on or before ${date}: record them first`);
  return figuresOf(market, fund, request);
}

/** The same for a request at hand, such as one of `replayRequests`. */
export function figuresOf(market: Snapshot, fund: Fund, request: ValuationRequest): Figures {
  const { date, books } = request;
  const valuation = valueFund(market, request);
  const { nav, quota, unpriced } = valuation;
  if (!nav || !quota) {
    const message = `${fund.code} has no NAV on ${date}, as ${unpriced.length} of its instruments cannot be priced: import their market data`;
    throw new Refusal(
      'UNPRICED_POSITIONS',
      message,
      unpriced.map(({ code, reason }) => `${code}: ${reason}`),
    );
  }
  const positions = valuation.positions.filter(isPriced);
  const lines = positions
    .map(({ instrument, quantity, price, value }) => [instrument, quantity, price.value, value].join())
    .sort();
  return {
    ...request,
    positions,
    nav,
    quota,
    failedChecks: blockingChecks(market, { ...request, fund, valuation }).map(
      ({ check, subject, message }) => `${check}, ${subject}: ${message}`,
    ),
    digest: digestOf([nav, quota, toBalanceColumns(request.holdings), lines, ...dealingFigures(books?.day)]),
  };
}

/** @param prices a store that has been given the figures' positions */
export function publicationRow(
  fund: Fund,
  figures: Figures,
  prices: PriceStore,
  entry: Pick<Publication, 'version' | 'reason' | 'acknowledgement' | 'inputRevision' | 'revision'>,
): NewPublication {
  const { date, holdings, policy, positions } = figures;
  const list = (cell: (position: PricedPosition) => string | number): string =>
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
    quantities: list(({ quantity }) => quantity.toFixed()),
    positionValues: list(({ value }) => value.toFixed()),
    lots: positions.some(({ lot }) => lot) ? positions.map(({ lot }) => toLotJson(lot)) : null,
    digest: figures.digest,
    failedChecks: figures.failedChecks,
  };
}

export function refuseFarAhead(date: Day): void {
  if (date > addDays(new Date().toISOString().slice(0, 10), MOST_DAYS_AHEAD))
    throw invalidInput(`${date} is more than ${MOST_DAYS_AHEAD} days ahead`);
}

export function changedInputs(fund: Fund, current: Publication, figures: Figures): Refusal {
  return new Refusal(
    'CONFLICT',
    `the quota of ${fund.code} for ${figures.date} is already published, and its inputs have changed: restate it, with a reason`,
    [
      `published: NAV ${current.nav}, quota ${current.quota}`,
      `now: NAV ${figures.nav.toFixed()}, quota ${figures.quota.toFixed()}`,
    ],
  );
}

export function failedChecks(fund: Fund, { date, failedChecks: checks }: Figures): Refusal {
  return new Refusal(
    'CHECKS_FAILED',
    `${fund.code} fails ${checks.length} checks on ${date}: mend the data, or acknowledge them with a reason`,
    checks,
  );
}

/** Values and publishes in one write, so that no correction can land between the two. */
async function publish(
  database: Database,
  author: string,
  input: PublishInput,
  reason: string | null,
): Promise<Publication> {
  const { date } = input;
  const acknowledgement = input.acknowledge == null ? null : parseText(input.acknowledge, 'acknowledgement');
  refuseFarAhead(date);

  return database.write(author, async (writer) => {
    const fund = await requireFund(writer.view, input.fund);
    const current = await writer.view.load(publicationOf, { fundId: fund.id, date });
    if (!current && reason !== null)
      throw notFound(`${fund.code} has no quota for ${date} to restate: publish it first`);
    const figures = await writer.view.evaluate((market) => figuresToPublish(market, fund, date));
    if (current?.digest === figures.digest && (reason === null || reason === current.reason)) return current;
    if (current && reason === null) throw changedInputs(fund, current, figures);
    if (figures.failedChecks.length > 0 && acknowledgement === null) throw failedChecks(fund, figures);

    const version = (current?.version ?? 0) + 1;
    const prices = new PriceStore();
    await prices.store(writer.sql, [figures.positions]);
    const revision = writer.record(current ? 'restate quota' : 'publish quota', {
      fund: fund.code,
      date,
      version,
    });
    const entry = { version, reason, acknowledgement, inputRevision: writer.view.revision, revision };
    const [added] = await appendPublications(writer.sql, [publicationRow(fund, figures, prices, entry)]);
    return present(added, 'the publication');
  });
}

/** Repeating it with unchanged figures gives the same publication, and no second event. */
export function publishQuota(database: Database, author: string, input: PublishInput): Promise<Publication> {
  return publish(database, author, input, null);
}

/** Publishes a new version. Repeating it with unchanged figures and the same reason gives that version again. */
export async function restateQuota(
  database: Database,
  author: string,
  input: PublishInput & { reason: string },
): Promise<Publication> {
  return publish(database, author, input, parseText(input.reason, 'reason'));
}
