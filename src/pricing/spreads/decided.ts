import { z } from 'zod';
import { decidedSubjects, type Decision, type DecisionKind } from '../../market/decision.js';
import { issuerOf, keysOf, nameKey } from '../../market/issuers/issuer.js';
import type { Snapshot } from '../../market/snapshot.js';
import { groupBy } from '../../math/collections.js';
import type { PricingContext } from '../context.js';
import type { Paper } from './premium.js';

const SCOPES = ['paper', 'issuer', 'group', 'peers'] as const;
export type Scope = (typeof SCOPES)[number];

/** Whose decisions reach a paper. The first that has any counts. */
export const scopesParameter = z
  .array(z.enum(SCOPES))
  .min(1)
  .default([...SCOPES]);

const WIDE = /^(ISSUER|GROUP|PEERS):(.*)$/s;

/** Those of the subjects that are wider than a paper, by prefix and loosely spelled name. */
function wideSubjects(market: Snapshot, subjects: ReadonlySet<string>): Map<string, string[]> {
  return market.memoIn('wide subjects', subjects, () =>
    groupBy(
      [...subjects].filter((subject) => WIDE.test(subject)),
      (subject) => subject.replace(WIDE, (_, prefix: string, name: string) => `${prefix}:${nameKey(name)}`),
    ),
  );
}

function subjectsOf(paper: Paper, scope: Scope, all: ReadonlySet<string>, context: PricingContext): string[] {
  if (scope === 'paper') return [paper.code];
  const decided = wideSubjects(context.market, all);
  if (decided.size === 0) return [];
  const issuer = issuerOf(context.market, paper.terms, context.date);
  const named = (prefixes: string[], code: string | null): string[] =>
    code ? prefixes.map((prefix) => `${prefix}:${nameKey(code)}`) : [];
  const keys = {
    issuer: keysOf(issuer).map((key) => `ISSUER:${key}`),
    group: named(['GROUP'], issuer.group),
    peers: named(['PEERS', 'GROUP'], issuer.peerGroup),
  }[scope];
  return keys.flatMap((key) => decided.get(key) ?? []);
}

/** The decisions of the first scope that has any: the latest for each term, oldest first. */
export function decisionsFor(
  paper: Paper,
  kind: DecisionKind,
  scopes: readonly Scope[],
  context: PricingContext,
): Decision[] {
  const all = decidedSubjects(context.market, kind, context.date);
  if (!all) return [];
  const byScope = context.market.map(scopes, (scope) =>
    context.market
      .map(subjectsOf(paper, scope, all, context), (subject) => context.decisions(kind, subject))
      .flat(),
  );
  const found = (byScope.find((decisions) => decisions.length > 0) ?? []).sort((a, b) => a.id - b.id);
  return [...new Map(found.map((decision) => [decision.term, decision])).values()].sort(
    (a, b) => a.id - b.id,
  );
}
