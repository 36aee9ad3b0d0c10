import { z } from 'zod';
import { addDays, addMonths } from '../../calendar/day.js';
import type { Appraisal, Technique } from '../../instruments/alternatives/appraisal.js';
import { lastFiscalYearEnd, type PrivateAssetTerms } from '../../instruments/alternatives/private-asset.js';
import { invalidData, missing, notApplicable, stale } from '../../market/unavailable.js';
import type { MarketContext } from '../context.js';
import { defineMethod, type Method } from '../method.js';
import { maxAgeParameter, oldestAllowed } from '../staleness.js';
import { APPRAISALS, opinionOn, whyNotAllowed } from './appraisals.js';
import { appraisedValue } from './appraised-value.js';

const parameters = z.strictObject({
  /** Of the base date. */
  maxAge: maxAgeParameter.default('unlimited'),
  /** How long before a private asset's last fiscal year end the base date may be. Default: no such rule. */
  monthsBeforeYearEnd: z.int().min(0).max(12).optional(),
  /** For how long after that year end an older appraisal still serves, with a warning. */
  graceDays: z.int().min(0).max(365).default(0),
  /** Whether an appraisal that pricing disagreed with is refused, rather than flagged. */
  refuseIfDisagreed: z.boolean().default(false),
});
type Rules = z.infer<typeof parameters>;

/** Throws if the appraisal is too old for the fiscal year, and gives the warnings of one in its grace. */
function checkFiscalYear(
  { date }: MarketContext,
  terms: PrivateAssetTerms,
  { baseDate }: Appraisal,
  { monthsBeforeYearEnd: months, graceDays }: Rules,
): string[] {
  if (months === undefined) return [];
  const whyTooOld = (day: string): string | undefined => {
    const yearEnd = lastFiscalYearEnd(terms, day);
    const oldest = addDays(addMonths(addDays(yearEnd, 1), -months), -1);
    return baseDate < oldest
      ? `as of ${baseDate}, and the fiscal year that ended on ${yearEnd} needs one as of ${oldest} or later`
      : undefined;
  };
  const late = whyTooOld(date);
  if (!late) return [];
  if (whyTooOld(addDays(date, -graceDays))) throw stale(`its appraisal is ${late}`);
  return [`Its appraisal is ${late}.`];
}

/** Only the appraisal in force counts: an older one of another technique never stands in for it. */
function appraisalMethod(code: string, description: string, techniques: readonly Technique[]): Method {
  return defineMethod({
    code,
    description,
    families: ['PRIVATE_ASSET', 'LISTED_SECURITY'],
    parameters,
    price({ code, terms }, context, rules) {
      const { market, date, trace } = context;
      const history = APPRAISALS.history(market, code).filter(({ effectiveFrom }) => effectiveFrom <= date);
      const appraisal = history.at(-1)?.body;
      if (!appraisal) throw missing(`no appraisal is in force on ${date}`);
      const { technique, baseDate } = appraisal;
      const barred = whyNotAllowed(terms, appraisal, history.slice(0, -1));
      if (barred) throw invalidData(barred);
      if (!techniques.includes(technique)) throw notApplicable(`its appraisal is by ${technique}`);
      if (baseDate < (oldestAllowed(context, rules.maxAge) ?? baseDate))
        throw stale(`its appraisal is as of ${baseDate}, more than ${rules.maxAge} old`);
      const warnings =
        terms.family === 'PRIVATE_ASSET' ? checkFiscalYear(context, terms, appraisal, rules) : [];
      const opinion = opinionOn(market, code, appraisal, date);
      if (opinion?.conclusion === 'DISAGREES' && rules.refuseIfDisagreed)
        throw invalidData(`pricing disagreed with its appraisal: ${opinion.reason}`);
      if (opinion && opinion.conclusion !== 'AGREES')
        warnings.push(`The opinion on its appraisal is ${opinion.conclusion}: ${opinion.reason}`);
      const value = appraisedValue(appraisal, trace);
      if (value.isZero()) warnings.push('Its appraisal leaves it no value.');
      return { value, source: 'MODEL', fairValueLevel: 'LEVEL_3', warnings };
    },
  });
}

export const APPRAISAL_METHODS = [
  appraisalMethod(
    'fair-value',
    "An appraiser's figure, a signed deal, discounted cash flow, a multiple or development profit.",
    ['REPORT', 'TRANSACTION', 'DISCOUNTED_CASH_FLOW', 'MULTIPLE', 'DEVELOPMENT_PROFIT'],
  ),
  appraisalMethod('cost-less-impairment', 'What was paid, or what can be recovered if that is less.', [
    'COST',
  ]),
  appraisalMethod('equity-method', "The holder's share of the investee's equity.", ['EQUITY_METHOD']),
  appraisalMethod('book-value', "A listed company's equity for each share.", ['BOOK_VALUE']),
];
