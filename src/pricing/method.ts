import type { z } from 'zod';
import type { Family, Instrument, TermsOf } from '../instruments/instrument.js';
import { wantObservations, type ObservationWindow } from '../market/observations.js';
import { notApplicable, type Unavailable } from '../market/unavailable.js';
import type { PricingContext } from './context.js';
import type { Mark } from './mark.js';

export interface Described<P = unknown> {
  /** What a policy step calls it. Stored with published prices, so it never changes. */
  code: string;
  description: string;
  parameters: z.ZodType<P>;
}

/** Anything that a policy step can name. */
export interface Configurable<Run> extends Described {
  /** Checks a step's parameters once, and gives the function with them in place. */
  configure(parameters: unknown): Run;
}

export type Method = Configurable<(instrument: Instrument, context: PricingContext) => Mark | Unavailable>;
export type Adjustment = Configurable<
  (mark: Mark, instrument: Instrument, context: PricingContext) => Mark | undefined
>;

interface MethodDefinition<F extends Family, P> extends Described<P> {
  families: readonly F[];
  /** Observations to fetch together before `price` runs. Anything else it reads costs one more batch. */
  needs?(instrument: Instrument<TermsOf<F>>, context: PricingContext, parameters: P): ObservationWindow[];
  /**
   * Throws `Unavailable` to pass the instrument on. After `notApplicable`, the next step is no fallback.
   * A step that passes most instruments on returns it instead, since a throw costs about as much as a price.
   */
  price(instrument: Instrument<TermsOf<F>>, context: PricingContext, parameters: P): Mark | Unavailable;
}

interface AdjustmentDefinition<F extends Family, P> extends Described<P> {
  families: readonly F[];
  /** Gives undefined to leave the mark alone. Throwing `Unavailable` leaves the instrument unpriced. */
  adjust(
    mark: Mark,
    instrument: Instrument<TermsOf<F>>,
    context: PricingContext,
    parameters: P,
  ): Mark | undefined;
}

function isAmong<F extends Family>(
  instrument: Instrument,
  families: readonly F[],
): instrument is Instrument<TermsOf<F>> {
  return families.includes(instrument.terms.family as F);
}

export function configurable<P, Run>(
  { code, description, parameters }: Described<P>,
  bind: (parameters: P) => Run,
): Configurable<Run> {
  return { code, description, parameters, configure: (given) => bind(parameters.parse(given)) };
}

export function defineMethod<F extends Family, P>(definition: MethodDefinition<F, P>): Method {
  return configurable(definition, (parameters) => (instrument, context) => {
    if (!isAmong(instrument, definition.families))
      throw notApplicable(`${definition.code} does not price this kind of instrument`);
    for (const window of definition.needs?.(instrument, context, parameters) ?? [])
      wantObservations(context.market, window);
    return definition.price(instrument, context, parameters);
  });
}

/** Something done to a price after a method found it, such as a provision. */
export function defineAdjustment<F extends Family, P>(definition: AdjustmentDefinition<F, P>): Adjustment {
  return configurable(
    definition,
    (parameters) => (mark, instrument, context) =>
      isAmong(instrument, definition.families)
        ? definition.adjust(mark, instrument, context, parameters)
        : undefined,
  );
}
