import type { Day } from '../../calendar/day.js';
import type { Appraisal, AppraisalOpinion } from '../../instruments/alternatives/appraisal.js';
import type { Terms } from '../../instruments/instrument.js';
import { FactKind, type ReferenceFact } from '../../market/reference-facts.js';
import type { Snapshot } from '../../market/snapshot.js';

export const APPRAISALS = new FactKind<Appraisal>('appraisal');
export const APPRAISAL_OPINIONS = new FactKind<AppraisalOpinion>('appraisal opinion');

/** Opinions are kept by appraisal, so that two given on one day do not replace each other. */
export const opinionKey = (code: string, baseDate: Day): string => `${code} ${baseDate}`;

export function opinionOn(
  market: Snapshot,
  code: string,
  { baseDate }: Appraisal,
  date?: Day,
): AppraisalOpinion | undefined {
  return APPRAISAL_OPINIONS.on(market, opinionKey(code, baseDate), date)?.body;
}

/**
 * Why an asset may not be measured this way, if so.
 * @param earlier its appraisals before this one, oldest first
 */
export function whyNotAllowed(
  terms: Terms,
  { technique }: Appraisal,
  earlier: readonly ReferenceFact<Appraisal>[],
): string | undefined {
  if (terms.family === 'LISTED_SECURITY')
    return technique === 'EQUITY_METHOD' ? 'a listed share takes BOOK_VALUE, not EQUITY_METHOD' : undefined;
  if (terms.family !== 'PRIVATE_ASSET') return 'only a private asset or a listed security is appraised';
  if (terms.kind === 'WARRANT')
    return technique === 'COST' ? undefined : 'a warrant stays at COST until it is converted';
  if (technique === 'BOOK_VALUE')
    return 'BOOK_VALUE is for a listed share: a private asset takes EQUITY_METHOD';
  if (technique === 'EQUITY_METHOD' && terms.investmentEntity)
    return 'an investment entity may not use the equity method';
  const before = earlier.findLast(({ body }) => body.technique !== 'COST');
  return technique === 'COST' && before?.body.technique === 'EQUITY_METHOD'
    ? `it is on the equity method since ${before.effectiveFrom}, which can change only to fair value`
    : undefined;
}
