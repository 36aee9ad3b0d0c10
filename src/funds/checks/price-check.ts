import { z } from 'zod';
import { addDays } from '../../calendar/day.js';
import { ASSET_CLASSES, assetClassOf, type Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import type { Observation } from '../../market/observation.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { round, type Decimal } from '../../math/decimal.js';
import { requestKey, type PricingRequest } from '../../policy/market-context.js';
import type { Price, PriceResult } from '../../policy/price.js';
import { contextFor, priceOf } from '../../policy/waterfall.js';
import type { PricingContext } from '../../pricing/context.js';
import { configurable, type Described } from '../../pricing/method.js';
import type { Check, Finding } from './check.js';

/** What every check of prices takes, so that a policy can list it once for each tolerance. */
export const selection = {
  classes: z.array(z.enum(ASSET_CLASSES)).optional().describe('Only these asset classes. Default: all.'),
  startingWith: z.string().trim().toUpperCase().optional().describe('Only the codes that start so.'),
};
type Selection = z.infer<z.ZodObject<typeof selection>>;

export const tolerance = (meaning: string) => z.number().nonnegative().describe(meaning);

export interface CheckContext extends PricingContext {
  request: PricingRequest;
}

interface Definition<P> extends Described<P> {
  /** By default the committee's own price is not questioned: it has already been weighed. */
  alsoDecidedPrices?: true;
  /** What is wrong. A message alone is about the instrument. */
  examine(price: Price, context: CheckContext, parameters: P): (string | Omit<Finding, 'ofFund'>)[];
}

function isSelected({ code, terms }: Instrument, { classes, startingWith = '' }: Selection): boolean {
  return code.startsWith(startingWith) && (classes?.includes(assetClassOf(terms)) ?? true);
}

/** A check of one price at a time. Each is examined once, however many funds hold it. */
export function definePriceCheck<P extends Selection>(definition: Definition<P>): Check {
  return configurable(definition, (parameters) => {
    const step = `check ${definition.code} ${JSON.stringify(parameters)}`;
    // In front of the memo, whose key would be built again for every position of every fund.
    const examined = new WeakMap<Price, readonly Finding[]>();
    const isExempt = ({ instrument, method }: Price): boolean =>
      !isSelected(instrument, parameters) ||
      method.endsWith('held-to-maturity') ||
      (method === 'committee-price' && !definition.alsoDecidedPrices);

    return (market, { fund: { basis, administrator }, policy, date, valuation }) => {
      const request = { policy, date, basis, administrator };
      const examine = (price: Price): readonly Finding[] => {
        if (isExempt(price)) return [];
        const { instrument } = price;
        return market.memo(`${step} ${requestKey(request)} ${instrument.code}`, () =>
          definition
            .examine(price, { ...contextFor(market, instrument, request), request }, parameters)
            .map((found) =>
              typeof found === 'string' ? { subject: instrument.code, message: found } : found,
            )
            .map((found) => ({ ...found, ofFund: false })),
        );
      };
      const findings: Finding[] = [];
      market.map(valuation.positions, ({ price }) => {
        if (!price.priced) return;
        let found = examined.get(price);
        if (!found) examined.set(price, (found = examine(price)));
        if (found.length > 0) findings.push(...found);
      });
      return findings;
    };
  });
}

/** Its price on the business day before, as the same policy gives it with what is known now. */
export function previousPrice({ instrument }: Price, { market, date, request }: CheckContext): PriceResult {
  const before = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
  return priceOf(market, instrument.code, { ...request, date: before });
}

const RECENT_DAYS = 7;

/** Every source's figures for it over the last week, without single trades. All the checks share this one read. */
export function recentFigures({ instrument }: Price, { market, marketDate }: CheckContext): Observation[] {
  return market
    .read(OBSERVATIONS, { key: instrument.code, from: addDays(marketDate, -RECENT_DAYS), to: marketDate })
    .filter(({ qualifier }) => qualifier === '');
}

export const percentChange = (from: Decimal, to: Decimal): Decimal =>
  to.minus(from).div(from.abs()).times(100);

/** A derived figure, as a message shows it. */
export const brief = (value: Decimal): string => round(value, 4).toFixed();
