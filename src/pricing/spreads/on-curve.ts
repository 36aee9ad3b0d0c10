import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { Curve } from '../../market/curves/curve.js';
import { lettersOf, rankOf } from '../../market/issuers/grade.js';
import { codeFromName, issuerOf } from '../../market/issuers/issuer.js';
import { attempt, missing, notApplicable, Unavailable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { contractOf, resolvePaper } from '../credit/engine.js';
import { defineMethod } from '../method.js';
import { baseOf, termOf } from './points.js';
import { priceOverCurve, warned, type Paper, type WarnedPrice } from './premium.js';
import { ratingOf, ratingParameters } from './rating.js';

/** Where the curve is read: once, at the paper's maturity or duration, or for each flow. */
const at = z.enum(['maturity', 'duration', 'flows']);
/** Past the last vertex: keep its spread, go on as the curve does, or, on either side, leave it to the next step. */
const beyond = z.enum(['level', 'extend', 'refuse']);

interface Reading {
  at: z.infer<typeof at>;
  beyond: z.infer<typeof beyond>;
}

/** The first of these curves that can be built. */
function firstCurve(codes: readonly string[], context: MarketContext): { code: string; curve: Curve } {
  for (const code of codes.slice(0, -1)) {
    const curve = attempt(() => context.curve(code));
    if (!(curve instanceof Unavailable)) return { code, curve };
  }
  const code = present(codes.at(-1), 'a curve');
  return { code, curve: context.curve(code) };
}

function priceOnCurve(
  paper: Paper,
  { code, curve }: { code: string; curve: Curve },
  reading: Reading,
  context: MarketContext,
): WarnedPrice {
  const { vertices } = curve;
  const [first, last] = [present(vertices[0], 'a vertex').date, present(vertices.at(-1), 'a vertex').date];
  const term = termOf(paper, reading.at === 'duration' ? 'duration' : 'maturity', context);
  const isPast = curve.businessDays(term) > curve.businessDays(last);
  if (reading.beyond === 'refuse' && (isPast || curve.businessDays(term) < curve.businessDays(first)))
    throw missing(`its term, ${term}, lies outside the curve ${code}, which runs from ${first} to ${last}`);
  const spreadTo = (day: Day): Decimal =>
    round(curve.rate(reading.beyond !== 'extend' && day > last ? last : day), 4);
  const warning = isPast && `Its term, ${term}, lies past the curve ${code}, which ends on ${last}.`;
  if (reading.at !== 'flows')
    return warned(priceOverCurve(paper, spreadTo(term), `R4(${code} at ${term})`, context), warning);

  const resolved = resolvePaper(paper, context);
  const discounting = resolved.overCurve()((day) => {
    context.trace?.step(`Spread to ${day}`, `R4(${code})`, spreadTo(day));
    return spreadTo(day).toNumber();
  });
  const value = resolved.price(discounting);
  const { par, warnings } = resolved.accrual;
  return warned({ value, par, warnings, rate: round(resolved.rateFor(value), 4) }, warning);
}

export const onIssuerCurve = defineMethod({
  code: 'credit-issuer-curve',
  description: "The spread on the curve of the paper's issuer, of its economic group or of its peers.",
  families: ['CREDIT_SECURITY'],
  parameters: ratingParameters.extend({
    of: z.enum(['issuer', 'group', 'peers']).default('issuer'),
    /** Only the members whose rating has the same letters as the issuer's. */
    sameRating: z.boolean().default(false),
    /** With no rate over the paper's own base curve, use those on other indexes. */
    acrossIndexes: z.boolean().default(true),
    at: at.default('maturity'),
    beyond: beyond.default('level'),
  }),
  price(paper, context, { of, sameRating, acrossIndexes, ...parameters }) {
    const issuer = issuerOf(context.market, paper.terms, context.date);
    const name = { issuer: issuer.code, group: issuer.group, peers: issuer.peerGroup }[of];
    if (!name)
      throw missing(`${issuer.code} has no ${of === 'group' ? 'economic group' : 'peer group'} on record`);
    contractOf(paper, context.market);
    const letters = sameRating ? `:${lettersOf(ratingOf(issuer, undefined, context, parameters).grade)}` : '';
    const whole = `${of.toUpperCase()}-${name}${letters}`;
    const found = firstCurve([`${whole}/${baseOf(paper)}`, ...(acrossIndexes ? [whole] : [])], context);
    const price = priceOnCurve(paper, found, parameters, context);
    return {
      ...warned(price, found.code === whole && 'Its spread comes from rates on other indexes than its own.'),
      source: 'MODEL',
      fairValueLevel: 'LEVEL_2',
    };
  },
});

export const onRatingCurve = defineMethod({
  code: 'credit-rating-curve',
  description: "The spread on the credit curve of the paper's rating.",
  families: ['CREDIT_SECURITY'],
  parameters: ratingParameters.extend({
    /** The step is only for issuers of this peer group. */
    peerGroup: z.string().min(1).optional(),
    /** The step is only for these ratings. */
    grades: z.array(z.string().toUpperCase()).min(1).optional(),
    /** Default: CREDIT- and the grade, or else its letters alone, so AA- is on CREDIT-AA. */
    curve: z.string().trim().toUpperCase().min(1).optional(),
    at: at.default('flows'),
    beyond: beyond.default('extend'),
  }),
  price(paper, context, { peerGroup, grades, curve, ...parameters }) {
    const issuer = issuerOf(context.market, paper.terms, context.date);
    if (peerGroup && issuer.peerGroup !== codeFromName(peerGroup))
      throw notApplicable(`${issuer.code} is not in the peer group ${peerGroup}`);
    const { grade, agency, date } = ratingOf(issuer, paper.code, context, parameters);
    if (grades?.includes(grade) === false)
      throw notApplicable(`its rating is ${grade}, not ${grades.join(' or ')}`);
    context.trace?.step(
      'Rating',
      `${grade}, from ${agency} on ${date}; in notches below AAA`,
      Math.max(rankOf(grade) - rankOf('AA+') + 1, 0),
    );
    const codes = curve ? [curve] : [...new Set([grade, lettersOf(grade)])].map((name) => `CREDIT-${name}`);
    return {
      ...priceOnCurve(paper, firstCurve(codes, context), parameters, context),
      source: 'MODEL',
      fairValueLevel: 'LEVEL_3',
    };
  },
});
