import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { hasContract } from '../../instruments/credit/terms.js';
import { calendarOn } from '../../market/calendars.js';
import type { Decision } from '../../market/decision.js';
import { observed } from '../../market/observations.js';
import { missing, notApplicable, stale } from '../../market/unavailable.js';
import { compareText, present } from '../../math/collections.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { priceAtRate } from '../credit/engine.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';
import { linearInTerm } from './by-term.js';
import { decisionsFor, scopesParameter, type Scope } from './decided.js';
import { termOf, termParameter } from './points.js';
import { priceOverCurve, warned, type Paper } from './premium.js';

const UNDECIDED = notApplicable('the committee has set no spread or rate for it');

/** Its price does not follow from its issuer's spread alone. */
function hasSpecialTerms({ terms }: Paper): boolean {
  if (!hasContract(terms)) return false;
  const { repo, creditLink, callDates, buyBacks, redeemable, index, maturity } = terms;
  const isCallable = callDates !== undefined && !('length' in callDates && callDates.length === 0);
  return (
    Boolean(repo ?? creditLink ?? buyBacks?.length) ||
    isCallable ||
    redeemable === true ||
    index === 'NONE' ||
    maturity === null
  );
}

/** The later of the paper's own rate and spread, or else the nearest wider spread. A rate is only ever a paper's. */
function governing(paper: Paper, scopes: readonly Scope[], context: PricingContext): Decision[] {
  const rates = scopes.includes('paper') ? decisionsFor(paper, 'RATE', ['paper'], context) : [];
  const spreads = decisionsFor(paper, 'SPREAD', scopes, context);
  const [rate, spread] = [rates.at(-1), spreads.at(-1)];
  const decisions = rate && !(spread?.subject === paper.code && spread.id > rate.id) ? rates : spreads;
  // One figure for all terms and a curve by term cannot both stand: the later takes the other's place.
  const last = decisions.at(-1);
  return decisions.filter(({ term }) => (term === null) === (last?.term === null));
}

function valueAt(
  decisions: readonly Decision[],
  term: () => Day,
  { market, date }: PricingContext,
): { value: Decimal; warning?: string } {
  const points = decisions
    .map((decision) => ({
      term: decision.term ?? date,
      spread: present(decision.value, "a decision's value"),
    }))
    .sort((a, b) => compareText(a.term, b.term));
  const calendar = calendarOn(market, 'NATIONAL', date);
  const value = linearInTerm(points, points.length > 1 ? term() : date, (day) =>
    calendar.businessDays(date, day),
  );
  const fall = points.find(({ spread }, index) => points[index - 1]?.spread.gt(spread));
  return {
    value: round(value, 4),
    warning: fall && `The committee's spreads fall with term, at ${fall.term}.`,
  };
}

export const committeeSpread = defineMethod({
  code: 'credit-committee',
  description:
    "The spread that the committee set for the paper, its issuer or its group, by term; or the paper's rate.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    scopes: scopesParameter,
    /** Counted from the decision's first day. */
    maxAge: maxAgeParameter.default('unlimited'),
    at: termParameter.default('maturity'),
    /** It is where the spread should come from, so the step after it is a fallback. */
    required: z.boolean().default(false),
    /** The step only overrules this source's rate of the day, and only with a wider one. */
    onlyIfWiderThan: sourceParameter.optional(),
    /** Leaves a wider subject's spread off repos and redeemable, callable or perpetual paper, for their own steps. */
    ordinaryOnly: z.boolean().default(false),
  }),
  price(paper, context, { scopes, maxAge, at, required, onlyIfWiderThan, ordinaryOnly }) {
    const { market, marketDate, trace } = context;
    if (context.lot) throw notApplicable('a lot held to maturity keeps its own rate');
    const isSpecial = ordinaryOnly && hasSpecialTerms(paper);
    if (isSpecial && context.decisions('CALL_PROBABILITY', paper.code).length > 0)
      throw notApplicable('its calls are weighed first');
    const decisions = governing(
      paper,
      isSpecial ? scopes.filter((scope) => scope === 'paper') : scopes,
      context,
    );
    const [first] = decisions;
    if (!first) return required ? missing(UNDECIDED.message) : UNDECIDED;
    const old = decisions.find(({ from }) => from < (oldestAllowed(context, maxAge) ?? from));
    if (old) throw stale(`the committee's spread is of ${old.from}, more than ${maxAge} old`);
    for (const decision of decisions) trace?.decision(decision);

    const term = (): Day => termOf(paper, at, context);
    const { value, warning } = valueAt(decisions, term, context);
    const formula = `as decided for ${first.subject}${decisions.length > 1 ? `, linear in term at ${term()}` : ''}`;
    if (first.kind === 'RATE') trace?.step('Rate', formula, value);
    const price =
      first.kind === 'RATE'
        ? priceAtRate(paper, value, context)
        : priceOverCurve(paper, value, formula, context);

    if (onlyIfWiderThan) {
      const published = observed(market, onlyIfWiderThan, paper.code, 'RATE', marketDate);
      if (!published) throw notApplicable(`there is no ${onlyIfWiderThan} rate to overrule`);
      if (price.value.gte(priceAtRate(paper, published.value, { ...context, trace: undefined }).value))
        throw notApplicable(`the committee's spread is no wider than ${onlyIfWiderThan}'s`);
      trace?.drop(published, "the committee's spread is wider");
    }
    return { ...warned(price, warning), source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' };
  },
});
