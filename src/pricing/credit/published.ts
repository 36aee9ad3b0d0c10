import { z } from 'zod';
import { oneDay } from '../../market/observations.js';
import {
  attempt,
  invalidData,
  missing,
  notApplicable,
  stale,
  Unavailable,
} from '../../market/unavailable.js';
import { round, truncate, type Decimal } from '../../math/decimal.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { publishedRateAndPu } from '../published-pu.js';
import { maxAgeParameter, recentObservation, sourceParameter } from '../staleness.js';
import { contractOf, parOf, priceAtRate } from './engine.js';

const TOLERANCE = '0.000001';

function disagreement(ours: Decimal, pu: Decimal, rate: Decimal, source: string): string | undefined {
  const gap = ours.minus(pu).abs();
  if (gap.lte(pu.times(TOLERANCE))) return undefined;
  return `the rate ${rate.toFixed()} gives ${ours.toFixed(6)} on the registered terms, which differs from the PU ${pu.toFixed(6)} that ${source} publishes by ${round(gap, 6).toFixed()}`;
}

export const creditRate = defineMethod({
  code: 'credit-rate',
  description: "The price computed from the paper's terms and the source's rate of the day.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    source: sourceParameter,
    /** Pass over when the same record gives a PU more than 1e-6 from ours, relatively. */
    mustMatchPu: z.boolean().default(true),
  }),
  needs: ({ code }, { marketDate }) => [oneDay(code, marketDate)],
  price(paper, context, { source, mustMatchPu }) {
    const { market, date, marketDate, trace } = context;
    const { rate, pu, puIsOutdated } = publishedRateAndPu(market, source, paper.code, marketDate);
    if (!rate) throw missing(`no ${source} rate for ${marketDate}`);
    trace?.input(rate);
    const price = priceAtRate(paper, rate.value, context);
    const mark = Object.assign(price, { source, fairValueLevel: 'LEVEL_1' } as const);
    if (!pu || puIsOutdated) return mark;
    const ours =
      marketDate === date ? price.value : priceAtRate(paper, rate.value, context.on(marketDate)).value;
    const problem = disagreement(ours, pu.value, rate.value, source);
    if (!problem) return mark;
    const warnings = [...price.warnings, `Check its terms: ${problem}.`];
    if (!mustMatchPu) return { ...mark, warnings };
    if (marketDate === date || ours.isZero()) throw invalidData(problem);
    // An opening price cannot fall back on the PU, which lacks a day. So the PU gives its level, and the terms only its move.
    const value = truncate(price.value.times(pu.value).div(ours), 6);
    trace?.input(pu);
    trace?.step(
      'PU, from the published one',
      `T6(${pu.value.toFixed()} × ${price.value.toFixed()} / ${ours.toFixed()}, our price on ${marketDate})`,
      value,
    );
    return { ...mark, value, warnings, fairValueLevel: 'LEVEL_2' };
  },
});

export const creditPu = defineMethod({
  code: 'credit-pu',
  description: "The source's PU as published: the day's, or the last within an age limit.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter.optional() }),
  needs: ({ code }, { marketDate }) => [oneDay(code, marketDate)],
  price(paper, context, { source, maxAge }) {
    const { market, date, marketDate, trace, curve } = context;
    const contract = attempt(() => contractOf(paper, market));
    const hasTerms = !(contract instanceof Unavailable);
    if (!maxAge && marketDate !== date)
      throw notApplicable(`an opening price needs a rate: the PU of ${marketDate} lacks a day of interest`);
    const day = maxAge
      ? recentObservation(context, { source, key: paper.code, field: 'PRICE' }, maxAge, `${source} PU`).date
      : date;
    const { rate, pu, puIsOutdated } = publishedRateAndPu(market, source, paper.code, day);
    if (!pu) throw missing(`no ${source} PU for ${day}`);
    if (puIsOutdated)
      throw stale(`the ${source} rate was corrected after this PU was recorded; record the PU too`);
    const { maturity } = paper.terms;
    if (maturity && day < maturity && maturity <= date)
      throw stale(`it matured on ${maturity}, after its last PU`);
    trace?.input(pu);
    if (rate) trace?.input(rate);
    trace?.step('PU', `as published by ${source}`, pu.value);
    const own = attempt(() => parOf(paper, { market, date, curve }));
    return {
      value: pu.value,
      rate: rate?.value,
      par: own instanceof Unavailable ? undefined : own.par,
      source,
      fairValueLevel: day === date ? 'LEVEL_1' : 'LEVEL_2',
      warnings: [
        ...(hasTerms ? [] : [`It is priced at ${source}'s PU, unchecked, since ${contract.message}.`]),
        ...ifOlder(day, date, `The PU is of ${day}: it lacks the interest and any payment since.`),
      ],
    };
  },
});
