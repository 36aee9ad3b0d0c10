import { z } from 'zod';
import { isFloating } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import { LAST_PURCHASE } from '../../market/issuers/datasets.js';
import { issuerOf, papersOf } from '../../market/issuers/issuer.js';
import { lastObserved } from '../../market/observations.js';
import { attempt, missing, notApplicable, stale, Unavailable } from '../../market/unavailable.js';
import { compareText } from '../../math/collections.js';
import type { MarketContext } from '../context.js';
import { contractOf, parOf, priceAtRate } from '../credit/engine.js';
import { ifOlder } from '../mark.js';
import { defineMethod } from '../method.js';
import { publishedRateAndPu } from '../published-pu.js';
import { maxAgeParameter, oldestAllowed, recentObservation, sourceParameter } from '../staleness.js';
import {
  describe,
  paperOn,
  premiumIn,
  priceAtPremium,
  priceOverCurve,
  spreadIn,
  warned,
  type Evidence,
  type Paper,
} from './premium.js';

const TOLERANCE = '0.000001';

/** A source's last word on a paper. Where its rate and its PU disagree on our terms, the PU counts, as it did that day. */
function lastPublished(
  paper: Paper,
  context: MarketContext,
  source: string,
  maxAge: string,
): Evidence & { warning?: string } {
  const { market, marketDate, trace } = context;
  const [lastRate, lastPu] = market.map(['RATE', 'PRICE'] as const, (field) =>
    lastObserved(market, { key: paper.code, field, source, to: marketDate }),
  );
  const field = lastPu && lastPu.date > (lastRate?.date ?? '') ? 'PRICE' : 'RATE';
  const last = recentObservation(
    context,
    { key: paper.code, field, source },
    maxAge,
    `${source} ${field === 'RATE' ? 'rate' : 'PU'}`,
  );
  const { date, value } = last;
  trace?.input(last);
  if (field === 'PRICE') return { date, price: value };

  const { pu, puIsOutdated } = publishedRateAndPu(market, source, paper.code, date);
  if (!pu || puIsOutdated) return { date, rate: value };
  const ours = attempt(
    () => priceAtRate(paperOn(market, paper.code, date) ?? paper, value, context.on(date)).value,
  );
  if (ours instanceof Unavailable || ours.minus(pu.value).abs().lte(pu.value.times(TOLERANCE)))
    return { date, rate: value };
  trace?.input(pu);
  return {
    date,
    price: pu.value,
    warning: `Check its terms: they do not give ${source}'s PU of ${date} from its rate, so the spread is the PU's.`,
  };
}

export const lastSpread = defineMethod({
  code: 'credit-last-spread',
  description: "The spread of the source's last rate or PU, carried onto today's curve.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({ source: sourceParameter, maxAge: maxAgeParameter }),
  price(paper, context, { source, maxAge }) {
    const last = lastPublished(paper, context, source, maxAge);
    const price = priceAtPremium(paper, premiumIn(last, paper, context), `from ${describe(last)}`, context);
    const age = ifOlder(last.date, context.marketDate, `The spread is of ${last.date}.`);
    return { ...warned(price, ...age, last.warning), source, fairValueLevel: 'LEVEL_2' };
  },
});

export const issueSpread = defineMethod({
  code: 'credit-issue-spread',
  description: 'The spread at which the paper was issued, for a time after its start.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    maxAge: maxAgeParameter,
    /** `maxAge` is a lock-up, after which the next step is the rule and not a fallback. */
    lockUp: z.boolean().default(false),
  }),
  price(paper, context, { maxAge, lockUp }) {
    const { market, date } = context;
    const contract = attempt(() => contractOf(paper, market));
    if (contract instanceof Unavailable) throw lockUp ? notApplicable(contract.message) : contract;
    const { startDate, index, rateSteps } = contract;
    if (startDate < (oldestAllowed(context, maxAge) ?? startDate))
      throw (lockUp ? notApplicable : stale)(`it was issued on ${startDate}, more than ${maxAge} ago`);
    if (date < startDate) throw notApplicable(`it starts to accrue on ${startDate}`);
    const day = calendarOn(market, 'NATIONAL', date).following(startDate);
    const issued = parOf(paperOn(market, paper.code, day) ?? paper, context.on(day));
    // A floating rate that never steps is its own spread, so the curve of that day is not needed.
    const evidence: Evidence =
      isFloating(index) && !rateSteps?.length
        ? { date: day, rate: issued.rate }
        : { date: day, price: issued.par };
    const premium = premiumIn(evidence, paper, context);
    return {
      ...priceAtPremium(paper, premium, `at issue, from ${describe(evidence)}`, context),
      source: 'CONTRACT',
      fairValueLevel: 'LEVEL_3',
    };
  },
});

export const lastPurchase = defineMethod({
  code: 'credit-last-purchase',
  description:
    "The spread implied by the last lot that a fund bought, of the paper or of any of its issuer's.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({ maxAge: maxAgeParameter, of: z.enum(['paper', 'issuer']).default('paper') }),
  price(paper, context, { maxAge, of }) {
    const { market, date, administrator } = context;
    const others = of === 'issuer' ? papersOf(market, issuerOf(market, paper.terms, date)) : [];
    // The paper's own comes last, and so wins among purchases of one day.
    const last = market
      .map([...others, paper.code], (code) => {
        const purchase = market.read(LAST_PURCHASE, { administrator, code, to: date });
        return purchase ? [{ ...purchase, code }] : [];
      })
      .flat()
      .sort((a, b) => compareText(a.date, b.date))
      .at(-1);
    if (!last) throw missing(`no fund's holdings show a lot of this ${of}`);
    if (last.date < (oldestAllowed(context, maxAge) ?? last.date))
      throw stale(`the last purchase is of ${last.date}, more than ${maxAge} old`);
    const formula = `from the purchase of ${last.code} at ${describe(last)}`;
    const bought = last.code === paper.code ? paper : paperOn(market, last.code, date);
    if (!bought) throw missing(`the last purchase is of ${last.code}, which is not private credit`);
    const price =
      bought === paper
        ? priceAtPremium(paper, premiumIn(last, paper, context), formula, context)
        : priceOverCurve(paper, spreadIn(last, bought, context), formula, context);
    return { ...price, source: 'MODEL', fairValueLevel: 'LEVEL_3' };
  },
});
