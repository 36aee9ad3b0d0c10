import { LAST_DAY, type Day } from '../calendar/day.js';
import { findInstrument } from '../market/instruments.js';
import {
  defaultStatusFact,
  overdueBandsFact,
  type DefaultStatus,
  type NewDefaultStatus,
  type OverdueBand,
} from '../market/issuers/defaults.js';
import {
  byNameKey,
  checkDistinct,
  isKnownIssuer,
  issuerFact,
  registeredIssuers,
  type Issuer,
  type NewIssuer,
} from '../market/issuers/issuer.js';
import { ratingFact, type NewRating, type Rating } from '../market/issuers/ratings.js';
import {
  assessmentFact,
  scorecardFact,
  scoreOf,
  type Assessment,
  type Scorecard,
} from '../market/issuers/scorecard.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import { attempt, Unavailable } from '../market/unavailable.js';
import { present } from '../math/collections.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput, notFound, quoted } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { recordFacts } from './record-facts.js';

type Recorded<T> = Promise<ReferenceFact<T>>;

async function recordOne<T>(
  database: Database,
  author: string,
  action: string,
  make: (market: Snapshot) => ReferenceFact<T>,
): Recorded<T> {
  const [fact] = await recordFacts(database, author, action, (market) => [make(market)]);
  return present(fact, 'the fact');
}

function paperCode(market: Snapshot, codeOrIsin: string): string {
  const paper = findInstrument(market, codeOrIsin);
  if (!paper) throw notFound(`there is no instrument ${quoted(codeOrIsin)}`);
  if (paper.terms.family !== 'CREDIT_SECURITY') throw invalidInput(`${paper.code} is not private credit`);
  return paper.code;
}

function checkIssuer(market: Snapshot, name: string): void {
  if (!isKnownIssuer(market, name, LAST_DAY))
    throw notFound(
      `no issuer is registered as ${quoted(name)}, and no paper names it: call registerIssuer first`,
    );
}

export function registerIssuer(database: Database, author: string, input: NewIssuer): Recorded<Issuer> {
  return recordOne(database, author, 'register issuer', (market) => {
    const fact = issuerFact(input);
    for (const day of [fact.effectiveFrom, LAST_DAY])
      checkDistinct(byNameKey(registeredIssuers(market, day)), fact.body);
    return fact;
  });
}

export function recordRating(database: Database, author: string, input: NewRating): Recorded<Rating> {
  return recordOne(database, author, 'record rating', (market) => {
    const fact = ratingFact({ ...input, paper: input.paper && paperCode(market, input.paper) });
    if (fact.body.issuer) checkIssuer(market, fact.body.issuer);
    return fact;
  });
}

export function recordScorecard(
  database: Database,
  author: string,
  input: Scorecard<Decimal> & { from?: Day | null },
): Recorded<Scorecard> {
  return recordOne(database, author, 'record scorecard', () => scorecardFact(input, input.from));
}

export function recordAssessment(
  database: Database,
  author: string,
  input: Assessment<Decimal> & { date: Day },
): Recorded<Assessment> {
  return recordOne(database, author, 'record assessment', (market) => {
    const fact = assessmentFact(input, input.date);
    checkIssuer(market, fact.body.issuer);
    const score = attempt(() => scoreOf(market, fact));
    if (score instanceof Unavailable) throw invalidInput(score.message);
    return fact;
  });
}

export function recordDefaultStatus(
  database: Database,
  author: string,
  input: NewDefaultStatus,
): Recorded<DefaultStatus> {
  return recordOne(database, author, 'record default status', (market) =>
    defaultStatusFact({ ...input, paper: paperCode(market, input.paper) }),
  );
}

export function recordOverdueBands(
  database: Database,
  author: string,
  { bands, from }: { bands: readonly OverdueBand<Decimal>[]; from: Day },
): Recorded<readonly OverdueBand[]> {
  return recordOne(database, author, 'record overdue bands', () => overdueBandsFact(bands, from));
}
