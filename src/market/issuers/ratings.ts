import type { Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import { compareText, groupBy } from '../../math/collections.js';
import { invalidInput } from '../../math/refusal.js';
import { FactKind, REFERENCE_FACTS, type ReferenceFact } from '../reference-facts.js';
import type { Snapshot } from '../snapshot.js';
import { parseGrade } from './grade.js';
import { codeFromName, keysOf, nameKey, parseName, type Issuer } from './issuer.js';
import { ASSESSMENTS, scoreOf, type Assessment } from './scorecard.js';

/** The agency of the ratings that a scorecard gives. */
export const INTERNAL = 'INTERNAL';

export interface Rating {
  /** One of the two is set. */
  issuer: string | null;
  paper: string | null;
  agency: string;
  /** Null once withdrawn. */
  grade: string | null;
  date: Day;
}

export const RATINGS = new FactKind<Rating>('rating');

export type NewRating = Pick<Rating, 'agency' | 'date'> & {
  [K in 'issuer' | 'paper' | 'grade']?: string | null | undefined;
};

const subjectOf = ({ issuer, paper }: Rating): string => paper ?? `ISSUER:${nameKey(issuer ?? '')}`;

export function ratingFact(input: NewRating): ReferenceFact<Rating> {
  if ((input.issuer == null) === (input.paper == null))
    throw invalidInput('a rating is of an issuer or of a paper: give one of the two');
  const rating: Rating = {
    issuer: input.issuer == null ? null : parseName(input.issuer, 'issuer'),
    paper: input.paper == null ? null : parseCode(input.paper, "paper's code"),
    agency: codeFromName(parseName(input.agency, 'agency')),
    grade: input.grade == null ? null : parseGrade(input.grade),
    date: input.date,
  };
  return RATINGS.fact(`${subjectOf(rating)} ${rating.agency}`, rating.date, rating);
}

/** Every fact of a kind that was not corrected, by `subject`. */
function bySubject<T>(
  market: Snapshot,
  { kind }: FactKind<T>,
  subject: (fact: ReferenceFact<T>) => string,
): Map<string, ReferenceFact<T>[]> {
  return market.memo(`${kind} by subject`, () => {
    const facts = market.read(REFERENCE_FACTS, { kind }) as readonly ReferenceFact<T>[];
    return groupBy(
      new Map(facts.map((fact) => [`${fact.effectiveFrom} ${fact.key}`, fact])).values(),
      subject,
    );
  });
}

function recorded(market: Snapshot, subjects: readonly string[]): Rating[] {
  const ratings = bySubject(market, RATINGS, ({ body }) => subjectOf(body));
  return subjects.flatMap((subject) => ratings.get(subject) ?? []).map(({ body }) => body);
}

const byDate = (a: Rating, b: Rating): number => compareText(a.date, b.date);

/** Oldest first. */
export function assessmentsOf(market: Snapshot, issuer: Issuer): ReferenceFact<Assessment>[] {
  const all = bySubject(market, ASSESSMENTS, ({ key }) => key);
  return keysOf(issuer)
    .flatMap((key) => all.get(key) ?? [])
    .sort((a, b) => compareText(a.effectiveFrom, b.effectiveFrom));
}

/** What agencies gave it, oldest first. */
export function issuerRatings(market: Snapshot, issuer: Issuer): Rating[] {
  return recorded(
    market,
    keysOf(issuer).map((key) => `ISSUER:${key}`),
  ).sort(byDate);
}

export function paperRatings(market: Snapshot, code: string): Rating[] {
  return recorded(market, [code]).sort(byDate);
}

/** The grade of its last assessment. One that cannot be scored is `Unavailable`, so no older one stands in. */
export function internalRating(market: Snapshot, issuer: Issuer, date: Day): Rating | undefined {
  const last = assessmentsOf(market, issuer).findLast(({ effectiveFrom }) => effectiveFrom <= date);
  return (
    last && {
      issuer: issuer.code,
      paper: null,
      agency: INTERNAL,
      grade: scoreOf(market, last).grade,
      date: last.effectiveFrom,
    }
  );
}

/** Each agency's last word up to a day, less those withdrawn. */
export function inForce(ratings: readonly Rating[], date: Day): (Rating & { grade: string })[] {
  const last = new Map(
    ratings
      .filter((rating) => rating.date <= date)
      .sort(byDate)
      .map((rating) => [rating.agency, rating]),
  );
  return [...last.values()].flatMap(({ grade, ...rating }) => (grade === null ? [] : [{ ...rating, grade }]));
}
