import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { anniversaryOf, horizonOf, listDates } from '../../instruments/credit/schedule.js';
import { hasContract, type CreditSecurityTerms } from '../../instruments/credit/terms.js';
import type { Instrument } from '../../instruments/instrument.js';
import { invalidData, missing, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { Decimal, sum, truncate } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { weakestLevel, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';
import { contractOf, parOf } from './engine.js';
import { priceOfVariant } from './variant.js';

type Paper = Instrument<CreditSecurityTerms>;

function callsAhead({ terms }: Paper, { date }: PricingContext): Day[] {
  const calls = hasContract(terms)
    ? listDates(terms.callDates, horizonOf(terms, date)).filter((day) => day > date)
    : [];
  if (calls.length === 0) throw notApplicable('it has no call ahead');
  return calls;
}

/** The same paper without its calls, ending on one of them or else running its course. */
function priceEnding(paper: Paper, call: Day | null, context: PricingContext): Mark {
  const contract = contractOf(paper, context.market);
  const terms = {
    ...contract,
    callDates: [],
    anniversary: anniversaryOf(contract),
    maturity: call ?? contract.maturity,
  };
  return priceOfVariant(paper, terms, call ? `value if called on ${call}` : 'value if never called', context);
}

export const weightedCalls = defineMethod({
  code: 'weighted-calls',
  description:
    "A callable paper's prices to each call, weighted by the committee's probabilities. What is left over is never called.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** Whether a callable paper without probabilities makes the next step a fallback. */
    required: z.boolean().default(false),
  }),
  price(paper, context, { required }) {
    const { market, date, curve, trace } = context;
    const calls = callsAhead(paper, context);
    const decisions = context
      .decisions('CALL_PROBABILITY', paper.code)
      .filter(({ term }) => term !== null && term > date);
    if (decisions.length === 0)
      throw (required ? missing : notApplicable)('no committee has set its call probabilities');
    const outcomes = decisions.map((decision): { call: Day | null; percent: Decimal } => {
      const call = present(decision.term, 'a call date');
      if (!calls.includes(call))
        throw invalidData(`a probability is set for ${call}, which is none of its call dates`);
      trace?.decision(decision);
      return { call, percent: present(decision.value, 'a probability') };
    });
    const total = sum(outcomes.map(({ percent }) => percent));
    if (total.gt(100))
      throw invalidData(`its call probabilities add up to ${total.toFixed()}%, more than 100%`);
    const parts = market.map(
      [...outcomes, { call: null, percent: new Decimal(100).minus(total) }].filter(({ percent }) =>
        percent.gt(0),
      ),
      ({ call, percent }) => ({ percent, price: priceEnding(paper, call, context).value }),
    );
    const value = truncate(sum(parts.map(({ percent, price }) => price.times(percent).div(100))), 6);
    trace?.step(
      'PU',
      `T6(${parts.map(({ percent, price }) => `${percent.toFixed()}% × ${price.toFixed()}`).join(' + ')})`,
      value,
    );
    return {
      value,
      par: parOf(paper, { market, date, curve }).par,
      source: 'MODEL',
      fairValueLevel: 'LEVEL_3',
    };
  },
});

export const firstCall = defineMethod({
  code: 'first-call',
  description: 'A callable paper as if it ended on its next call, when that puts it at or above par.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** Below par, either the later steps price it to maturity, or it takes the last quoted percent of par. */
    belowPar: z.enum(['MATURITY', 'PERCENT_OF_PAR']).default('MATURITY'),
    /** Of that quote. */
    maxAge: maxAgeParameter.default('21 business days'),
  }),
  price(paper, context, { belowPar, maxAge }) {
    const { market, date, curve, trace } = context;
    const call = present(callsAhead(paper, context)[0], 'a call');
    const called = priceEnding(paper, call, context);
    const { par } = parOf(paper, { market, date, curve });
    // Par and a price at the contract's own rate are rounded differently.
    if (called.value.gte(par.times('0.9999999'))) {
      trace?.step(
        'PU',
        `its price to the call of ${call}, which is not below its par of ${par.toFixed()}`,
        called.value,
      );
      return { ...called, par, fairValueLevel: weakestLevel(called.fairValueLevel, 'LEVEL_2') };
    }
    if (belowPar === 'MATURITY')
      throw notApplicable(`to the call of ${call} it is below par, so no call is expected`);
    const quote = recentObservation(
      context,
      { key: paper.code, field: 'PAR_PERCENT' },
      maxAge,
      'percent of par',
    );
    const value = truncate(par.times(quote.value).div(100), 6);
    trace?.input(quote);
    trace?.step('PU', `T6(${quote.value.toFixed()}% of ${par.toFixed()})`, value);
    return { value, par, source: quote.source, fairValueLevel: 'LEVEL_2' };
  },
});
