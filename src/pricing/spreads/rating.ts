import { z } from 'zod';
import { rankOf } from '../../market/issuers/grade.js';
import { codeFromName, type Issuer } from '../../market/issuers/issuer.js';
import {
  inForce,
  INTERNAL,
  internalRating,
  issuerRatings,
  paperRatings,
  type Rating,
} from '../../market/issuers/ratings.js';
import { missing, stale } from '../../market/unavailable.js';
import type { MarketContext } from '../context.js';
import { maxAgeParameter, oldestAllowed } from '../staleness.js';

export const ratingParameters = z.strictObject({
  /** The first that gives a rating counts. Default: the worst of all, INTERNAL included. */
  agencies: z.array(z.string().overwrite(codeFromName).min(1)).min(1).optional(),
  maxRatingAge: maxAgeParameter.default('unlimited'),
});
export type RatingParameters = z.infer<typeof ratingParameters>;

/** The paper's own rating if it has one that counts, or else its issuer's. */
export function ratingOf(
  issuer: Issuer,
  paper: string | undefined,
  context: MarketContext,
  { agencies, maxRatingAge }: RatingParameters,
): Rating & { grade: string } {
  const { market, date } = context;
  const oldest = oldestAllowed(context, maxRatingAge) ?? '';
  const counted = (ratings: readonly Rating[]) =>
    inForce(ratings, date)
      .filter(({ agency }) => agencies?.includes(agency) ?? true)
      .sort((a, b) =>
        agencies
          ? agencies.indexOf(a.agency) - agencies.indexOf(b.agency)
          : rankOf(b.grade) - rankOf(a.grade),
      );
  const isRecent = (rating: Rating): boolean => rating.date >= oldest;
  const ofPaper = counted(paper ? paperRatings(market, paper) : []);
  const own = ofPaper.find(isRecent);
  if (own) return own;
  const internal = agencies?.includes(INTERNAL) === false ? undefined : internalRating(market, issuer, date);
  const ofIssuer = counted([...issuerRatings(market, issuer), ...(internal ? [internal] : [])]);
  const found = ofIssuer.find(isRecent);
  if (found) return found;
  const [old] = [...ofPaper, ...ofIssuer];
  throw old
    ? stale(`its rating is of ${old.date}, more than ${maxRatingAge} old`)
    : missing(`${issuer.code} has no rating${agencies ? ` from ${agencies.join(' or ')}` : ''}`);
}
