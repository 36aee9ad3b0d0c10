import { addDays, type Day } from '../calendar/day.js';
import type { Fund } from '../funds/fund.js';
import { parseText } from '../instruments/identifiers.js';
import { present } from '../math/collections.js';
import { invalidInput, notFound, Refusal } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { requireFund } from '../store/queries/funds.js';
import { appendPublications, publicationOf, type Publication } from '../store/queries/publications.js';
import { PriceStore } from '../store/queries/published-prices.js';
import { checked, figuresOn, pricesIn, publicationFigures, type Totals } from './close/figures.js';

export interface PublishInput {
  fund: string;
  date: Day;
  /** The reason for publishing in spite of failed checks. */
  acknowledge?: string | null | undefined;
}

/** An opening quota can be known before a long weekend; anything further off is a slip, and the ledger is for good. */
const MOST_DAYS_AHEAD = 7;

export function refuseFarAhead(date: Day): void {
  if (date > addDays(new Date().toISOString().slice(0, 10), MOST_DAYS_AHEAD))
    throw invalidInput(`${date} is more than ${MOST_DAYS_AHEAD} days ahead`);
}

export function changedInputs(fund: Fund, current: Publication, figures: Totals): Refusal {
  return new Refusal(
    'CONFLICT',
    `the quota of ${fund.code} for ${figures.date} is already published, and its inputs have changed: restate it, with a reason`,
    [
      `published: NAV ${current.nav}, quota ${current.quota}`,
      `now: NAV ${figures.nav.toFixed()}, quota ${figures.quota.toFixed()}`,
    ],
  );
}

export function failedChecks(fund: Fund, { date, failedChecks: checks }: Totals): Refusal {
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
    const unchecked = await writer.view.evaluate((market) => figuresOn(market, fund, date));
    if (current?.digest === unchecked.digest && (reason === null || reason === current.reason))
      return current;
    if (current && reason === null) throw changedInputs(fund, current, unchecked);
    const figures = await writer.view.evaluate((market) => checked(market, fund, unchecked));
    if (figures.failedChecks.length > 0 && acknowledgement === null) throw failedChecks(fund, figures);

    const version = (current?.version ?? 0) + 1;
    const prices = new PriceStore();
    await prices.store(writer.sql, pricesIn(figures));
    const revision = writer.record(current ? 'restate quota' : 'publish quota', {
      fund: fund.code,
      date,
      version,
    });
    const entry = { version, reason, acknowledgement, inputRevision: writer.view.revision, revision };
    const [added] = await appendPublications(writer.sql, [
      { ...publicationFigures(fund, figures, prices), ...entry },
    ]);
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
