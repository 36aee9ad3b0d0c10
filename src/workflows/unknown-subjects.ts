import { LAST_DAY } from '../calendar/day.js';
import { CORPORATE_EVENTS } from '../market/corporate-events.js';
import { findInstrument } from '../market/instruments.js';
import { DEFAULT_STATUSES } from '../market/issuers/defaults.js';
import { isKnownIssuer } from '../market/issuers/issuer.js';
import { RATINGS } from '../market/issuers/ratings.js';
import { ASSESSMENTS } from '../market/issuers/scorecard.js';
import type { FactKind, ReferenceFact } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import { APPRAISALS } from '../pricing/alternatives/appraisals.js';
import { LISTING_DETAILS } from '../pricing/listed/details.js';

/** A warning for each instrument or issuer that a table's facts name in vain. It may yet be registered, so the facts are kept. */
export function unknownSubjects(market: Snapshot, facts: readonly ReferenceFact[]): string[] {
  const of = <T>({ kind }: FactKind<T>): ReferenceFact<T>[] =>
    facts.filter((fact): fact is ReferenceFact<T> => fact.kind === kind);
  const keyed = [...of(DEFAULT_STATUSES), ...of(APPRAISALS), ...of(LISTING_DETAILS), ...of(CORPORATE_EVENTS)];
  const codes = new Set([
    ...keyed.map(({ key }) => key),
    ...of(RATINGS).flatMap(({ body }) => body.paper ?? []),
    ...of(LISTING_DETAILS).flatMap(({ body }) => body.underlying ?? []),
    ...of(CORPORATE_EVENTS).flatMap(({ body }) =>
      body.flatMap((event) => ('right' in event ? event.right : [])),
    ),
  ]);
  const issuers = new Set([...of(RATINGS), ...of(ASSESSMENTS)].flatMap(({ body }) => body.issuer ?? []));
  return [
    ...market.map([...codes], (code) => {
      const known = findInstrument(market, code)?.code;
      if (known === undefined) return `${code} is no known instrument: check the code, or register it`;
      return known === code
        ? []
        : `${code} is kept under the code ${known}: give that code, or its rows may go unused`;
    }),
    ...market.map([...issuers], (name) =>
      isKnownIssuer(market, name, LAST_DAY)
        ? []
        : `${name} is no known issuer: check the name, or register it`,
    ),
  ].flat();
}
