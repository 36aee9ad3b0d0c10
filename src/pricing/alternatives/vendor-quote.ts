import { z } from 'zod';
import { FIRST_DAY, type Day } from '../../calendar/day.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { isQuotingInstitution } from '../../market/sources.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';
import { mean } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';

/** An observation's field, or MID: halfway between BID and ASK. */
const quoteKind = z.enum(['CLOSE', 'SETTLEMENT', 'PRICE', 'PREMIUM', 'QUOTA', 'LEVEL', 'BID', 'ASK', 'MID']);
/** A RATE is no price, so only methods that read yields ask for it. */
type QuoteKind = z.infer<typeof quoteKind> | 'RATE';

export const quoteParameters = z.strictObject({
  /** In order of preference. Default: every vendor and desk, by name. */
  sources: z.array(sourceParameter).min(1).optional(),
  /** What to take from a source, in order of preference. */
  quotes: z.array(quoteKind).min(1).default(['CLOSE', 'PRICE', 'MID']),
  maxAge: maxAgeParameter.default('0 business days'),
});
export type QuoteSearch = Omit<z.infer<typeof quoteParameters>, 'quotes'> & { quotes: QuoteKind[] };

export interface Quote {
  value: Decimal;
  source: string;
  date: Day;
  kind: QuoteKind;
}

/** The figures that make up a kind of quote, or none if any is lacking. */
function inputsOf(figures: readonly Observation[], kind: QuoteKind): Observation[] {
  const fields = kind === 'MID' ? ['BID', 'ASK'] : [kind];
  const inputs = fields.flatMap((field) => figures.findLast((figure) => figure.field === field) ?? []);
  return inputs.length === fields.length ? inputs : [];
}

/**
 * The quote of the newest day that has one: from the first source, and of its kinds the first.
 * @param signed whether zero or less can be true, as for a swap
 */
export function findQuote(
  context: Pick<MarketContext, 'market' | 'date' | 'marketDate' | 'trace'>,
  key: string,
  { sources, quotes, maxAge }: QuoteSearch,
  signed = false,
): Quote {
  const { market, marketDate, trace } = context;
  const from = oldestAllowed(context, maxAge) ?? FIRST_DAY;
  const days = groupBy(market.read(OBSERVATIONS, { key, from, to: marketDate }), ({ date }) => date);
  let flaw: string | undefined;
  for (const [date, figures] of [...days].reverse()) {
    const bySource = groupBy(figures, ({ source }) => source);
    for (const source of sources ?? [...bySource.keys()].filter(isQuotingInstitution).sort()) {
      for (const kind of quotes) {
        const inputs = inputsOf(bySource.get(source) ?? [], kind);
        const values = inputs.map(({ value }) => value);
        if (values.length === 0) continue;
        const why = whyUnusable(values, signed || kind === 'PREMIUM');
        if (why) {
          flaw ??= `${source}'s ${kind} of ${date} ${why}`;
          for (const input of inputs) trace?.drop(input, `it ${why}`);
          continue;
        }
        for (const input of inputs) trace?.input(input);
        const how = kind === 'MID' ? `(${values.map((side) => side.toFixed()).join(' + ')}) / 2, ` : '';
        trace?.step('Quote', `${how}${source}'s ${kind} of ${date}`, mean(values));
        return { value: mean(values), source, date, kind };
      }
    }
  }
  if (flaw) throw invalidData(flaw);
  const when = from === marketDate ? `for ${marketDate}` : `from ${from} to ${marketDate}`;
  throw missing(`no ${quotes.join(' or ')} from ${sources?.join(' or ') ?? 'any vendor'} ${when}`);
}

function whyUnusable(values: readonly Decimal[], signed: boolean): string | undefined {
  const [bid, ask] = values;
  if (bid && ask && bid.gt(ask)) return 'has its bid above its ask';
  return !signed && values.some((value) => value.lte(0)) ? 'is not above zero' : undefined;
}
