import { HOLDINGS } from '../funds/holdings.js';
import { ADMINISTERED_POSITIONS } from '../market/administered-positions.js';
import { CALENDAR_EXCEPTIONS } from '../market/calendars.js';
import { INSTRUMENT_VERSIONS } from '../market/instruments.js';
import { ISSUED_PAPERS, LAST_PURCHASE } from '../market/issuers/datasets.js';
import { LAST_OBSERVATIONS, OBSERVATIONS } from '../market/observations.js';
import { DECIDED_SUBJECTS, DECISIONS } from '../market/decision.js';
import { LAST_PUBLISHED_QUOTA } from '../market/published-quotas.js';
import { REFERENCE_FACTS } from '../market/reference-facts.js';
import type { Dataset, Need } from '../market/snapshot.js';
import { groupBy, present } from '../math/collections.js';
import { fetchedBy } from './area.js';
import { STORE_AREAS } from './areas.js';
import { administeredPositions } from './queries/administered-positions.js';
import { calendarExceptions } from './queries/calendar-exceptions.js';
import { holdingsOn } from './queries/holdings.js';
import { instrumentVersions } from './queries/instruments.js';
import { issuedPapers, lastPurchases, decidedSubjects } from './queries/issued-papers.js';
import { lastObservations, observationsInWindows } from './queries/observations.js';
import { decisionsInForce } from './queries/decisions.js';
import { lastPublishedQuotas } from './queries/publications.js';
import { referenceFacts } from './queries/reference-facts.js';
import type { Query, Scope } from './query.js';

const QUERIES = new Map([
  fetchedBy(ADMINISTERED_POSITIONS, administeredPositions),
  fetchedBy(CALENDAR_EXCEPTIONS, calendarExceptions),
  fetchedBy(DECISIONS, decisionsInForce),
  fetchedBy(LAST_PUBLISHED_QUOTA, lastPublishedQuotas),
  fetchedBy(REFERENCE_FACTS, referenceFacts),
  fetchedBy(HOLDINGS, holdingsOn),
  fetchedBy(INSTRUMENT_VERSIONS, instrumentVersions),
  fetchedBy(ISSUED_PAPERS, issuedPapers),
  fetchedBy(DECIDED_SUBJECTS, decidedSubjects),
  fetchedBy(LAST_PURCHASE, lastPurchases),
  fetchedBy(LAST_OBSERVATIONS, lastObservations),
  fetchedBy(OBSERVATIONS, observationsInWindows),
  ...STORE_AREAS.flatMap(({ datasets }) => datasets),
]);

/** The query behind a dataset that pure code reads from a snapshot. */
export function queryFor(dataset: Dataset<unknown, unknown>): Query<unknown, unknown> {
  return present(QUERIES.get(dataset), `a query for ${dataset.name}`);
}

export interface Fact {
  need: Need;
  value: unknown;
}

/** With one query for each dataset. */
export async function fetchFacts(scope: Scope, needs: readonly Need[], queryOf = queryFor): Promise<Fact[]> {
  const groups = await Promise.all(
    [...groupBy(needs, ({ dataset }) => dataset)].map(async ([dataset, group]) => {
      const values = await queryOf(dataset)(
        scope,
        group.map(({ key }) => key),
      );
      return group.map((need, index) => ({ need, value: values[index] }));
    }),
  );
  return groups.flat();
}
