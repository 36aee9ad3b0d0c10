import type { z } from 'zod';
import type { Day } from '../calendar/day.js';
import { isOfFamily, type Family, type Instrument, type TermsOf } from '../instruments/instrument.js';
import type { ObservationWindow } from '../market/observations.js';
import { OBSERVATIONS } from '../market/observations.js';
import type { Snapshot } from '../market/snapshot.js';
import type { Trace } from '../market/trace.js';
import { notApplicable } from '../market/unavailable.js';
import type { Decimal } from '../math/decimal.js';

export const FAIR_VALUE_LEVELS = ['LEVEL_1', 'LEVEL_2', 'LEVEL_3'] as const;
export type FairValueLevel = (typeof FAIR_VALUE_LEVELS)[number];

export interface PricingContext {
  market: Snapshot;
  /** The day that the price is for. Always a national business day. */
  date: Day;
  /** The day whose rates and prices are used: `date`, or the business day before for an opening quota. */
  marketDate: Day;
  trace?: Trace;
}

/** What a method finds. */
export interface Mark {
  /** For one unit, in reais. */
  value: Decimal;
  /** In percent a year. */
  rate?: Decimal;
  /** PU par, for debt. */
  par?: Decimal;
  source: string;
  fairValueLevel: FairValueLevel;
  /** What a reader should know before relying on it. */
  warnings?: readonly string[];
}

interface MethodDefinition<F extends Family, P> {
  /** What a policy step calls it. Stored with published prices, so it never changes. */
  code: string;
  description: string;
  families: readonly F[];
  parameters: z.ZodType<P>;
  /** Observations to fetch together before `price` runs. Anything else it reads costs one more batch. */
  needs?(instrument: Instrument<TermsOf<F>>, context: PricingContext, parameters: P): ObservationWindow[];
  /** Throws `Unavailable` to pass the instrument on to the policy's next step. */
  price(instrument: Instrument<TermsOf<F>>, context: PricingContext, parameters: P): Mark;
}

export type Pricer = (instrument: Instrument, context: PricingContext) => Mark;

export interface Method {
  code: string;
  description: string;
  families: readonly Family[];
  parameters: z.ZodType;
  /** Checks a step's parameters once, and gives the method with them in place. */
  configure(parameters: unknown): Pricer;
}

export function defineMethod<F extends Family, P>(definition: MethodDefinition<F, P>): Method {
  const { code, description, families, parameters: schema } = definition;
  const applies = (instrument: Instrument): instrument is Instrument<TermsOf<F>> =>
    families.some((family) => isOfFamily(instrument, family));
  return {
    code,
    description,
    families,
    parameters: schema,
    configure(given) {
      const parameters = schema.parse(given);
      return (instrument, context) => {
        if (!applies(instrument)) throw notApplicable(`${code} does not price this kind of instrument`);
        for (const window of definition.needs?.(instrument, context, parameters) ?? [])
          context.market.want(OBSERVATIONS, window);
        return definition.price(instrument, context, parameters);
      };
    },
  };
}
