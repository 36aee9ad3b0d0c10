import { z } from 'zod';
import type { Family } from '../../instruments/instrument.js';
import type { Observation, ObservationField } from '../../market/observation.js';
import { Unavailable } from '../../market/unavailable.js';
import { functionOf, tryStep } from '../../policy/steps.js';
import { publishedRateAndPu } from '../../pricing/published-pu.js';
import { METHODS } from '../../pricing/registry.js';
import { sourceParameter } from '../../pricing/staleness.js';
import {
  brief,
  definePriceCheck,
  figuresBetween,
  percentChange,
  selection,
  tolerance,
} from './price-check.js';

const PRICE_FIELDS: readonly ObservationField[] = ['PRICE', 'CLOSE', 'SETTLEMENT', 'PREMIUM', 'QUOTA'];

export const sourceAgainstSource = definePriceCheck({
  code: 'source-against-source',
  description:
    "Another source gives the same figure for the day, and it is far from that of the price's source.",
  parameters: z.strictObject({
    ...selection,
    percent: tolerance('For prices, in percent.'),
    points: tolerance('For rates, in percentage points.'),
  }),
  examine(price, context, { percent, points }) {
    const today = figuresBetween(price, context, context.marketDate, context.marketDate);
    const isFar = (ours: Observation, { field, value }: Observation): boolean =>
      field === 'RATE'
        ? value.minus(ours.value).abs().gt(points)
        : PRICE_FIELDS.includes(field) &&
          value.minus(ours.value).abs().gt(ours.value.abs().times(percent).div(100));
    return today
      .filter(({ source }) => source === price.source)
      .flatMap((ours) => {
        const others = today
          .filter((other) => other !== ours && other.field === ours.field && isFar(ours, other))
          .map(({ source, value }) => `${source} gives ${value.toFixed()}`)
          .sort();
        return others.length > 0
          ? [`${ours.source} gives the ${ours.field} ${ours.value.toFixed()}, but ${others.join(' and ')}`]
          : [];
      });
  },
});

const FROM_RATE: Partial<Record<Family, string>> = {
  FEDERAL_BOND: 'federal-rate',
  CREDIT_SECURITY: 'credit-rate',
};

export const computedAgainstPublished = definePriceCheck({
  code: 'computed-against-published',
  description: "The PU that a source's rate gives differs from the PU that the source publishes beside it.",
  parameters: z.strictObject({
    ...selection,
    source: sourceParameter,
    percent: tolerance('In percent of the published PU.'),
  }),
  examine({ instrument, source: used }, context, { source, percent }) {
    const method = FROM_RATE[instrument.terms.family];
    if (!method || used !== source) return [];
    const { market, marketDate } = context;
    const { rate, pu, puIsOutdated } = publishedRateAndPu(market, source, instrument.code, marketDate);
    if (!rate || !pu || puIsOutdated) return [];
    // An opening price uses the same rate, so the two are compared on the day that both are of.
    const closing = marketDate === context.date ? context : { ...context, ...context.on(marketDate) };
    const step = market.memoIn(method, source, () => ({ method, source, mustMatchPu: false }));
    const computed = tryStep(() => functionOf(step, METHODS)(instrument, closing));
    if (computed instanceof Unavailable)
      return computed.cause === 'INVALID_DATA'
        ? [`${source}'s rate ${rate.value.toFixed()} gives no price: ${computed.message}`]
        : [];
    const gap = percentChange(pu.value, computed.value);
    return gap.abs().gt(percent)
      ? [
          `${source}'s rate ${rate.value.toFixed()} gives ${computed.value.toFixed()}, which is ${brief(gap)}% from its PU ${pu.value.toFixed()}`,
        ]
      : [];
  },
});
