import type { Day } from '../calendar/day.js';
import { calendarOn } from '../market/calendars.js';
import { inMemorySnapshot } from '../market/in-memory.js';
import type { Snapshot } from '../market/snapshot.js';
import { attempt, Unavailable } from '../market/unavailable.js';
import { invalidInput } from '../math/refusal.js';
import {
  calculateCredit,
  parseCalculationInput,
  type CreditCalculation,
  type CreditCalculationInput,
  type CreditQuote,
} from '../pricing/credit/calculator.js';
import type { CreditPaper } from '../pricing/credit/engine.js';
import { summarize } from '../pricing/mark.js';
import { Drawn, marketContext, type PricingRequest } from './market-context.js';
import type { Policy } from './policy.js';
import { STANDARD } from './presets/standard.js';

/** The credit calculator on a policy's curves. Throws `Unavailable` when an index or a curve is missing. */
export function calculateOnCurves(
  market: Snapshot,
  governance: Pick<PricingRequest, 'policy' | 'administrator'>,
  { paper, date, quote }: { paper: CreditPaper; date: Day; quote: CreditQuote },
): CreditCalculation {
  if (!calendarOn(market, 'NATIONAL', date).isBusinessDay(date))
    throw invalidInput(`${date} is not a business day`);
  const drawn = new Drawn();
  const result = calculateCredit(
    paper,
    quote,
    marketContext(market, { ...governance, date, basis: 'CLOSING' }, drawn),
  );
  return { ...result, warnings: summarize([...result.warnings, ...drawn.warnings]).warnings };
}

/**
 * Prices a credit security from its terms, at a rate, a spread or a price.
 * @param market its indexes and curves. A fixed-rate paper at a rate or a price needs none.
 */
export function creditSecurityPrice(
  input: CreditCalculationInput,
  market: Snapshot = inMemorySnapshot({}),
  policy: Policy = STANDARD,
): CreditCalculation {
  const result = attempt(() => calculateOnCurves(market, { policy }, parseCalculationInput(input)));
  if (result instanceof Unavailable) throw invalidInput(result.message);
  return result;
}
