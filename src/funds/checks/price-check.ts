import { z } from 'zod';
import { addDays, type Day } from '../../calendar/day.js';
import { ASSET_CLASSES, assetClassOf, type Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import type { Observation } from '../../market/observation.js';
import { observedBetween } from '../../market/observations.js';
import type { Snapshot } from '../../market/snapshot.js';
import { round, type Decimal } from '../../math/decimal.js';
import { toDouble } from '../../math/scaled.js';
import type { PricingRequest } from '../../policy/market-context.js';
import type { Price, PriceResult } from '../../policy/price.js';
import { contextFor, priceOf } from '../../policy/waterfall.js';
import type { MarketContext } from '../../pricing/context.js';
import { configurable, type Described } from '../../pricing/method.js';
import type { Check, CheckContext, CheckRun, Finding } from './check.js';

/** What every check of prices takes, so that a policy can list it once for each tolerance. */
export const selection = {
  classes: z.array(z.enum(ASSET_CLASSES)).optional().describe('Only these asset classes. Default: all.'),
  startingWith: z.string().trim().toUpperCase().optional().describe('Only the codes that start so.'),
};
type Selection = z.infer<z.ZodObject<typeof selection>>;

export const tolerance = (meaning: string) => z.number().nonnegative().describe(meaning);

export type { CheckContext };

interface Definition<P> extends Described<P> {
  /** By default the committee's own price is not questioned: it has already been weighed. */
  alsoDecidedPrices?: true;
  /** What is wrong. A message alone is about the instrument. */
  examine(price: Price, context: CheckContext, parameters: P): (string | Omit<Finding, 'ofFund'>)[];
}

function isSelected({ code, terms }: Instrument, { classes, startingWith = '' }: Selection): boolean {
  return code.startsWith(startingWith) && (classes?.includes(assetClassOf(terms)) ?? true);
}

export function checkContext(market: Snapshot, { instrument }: Price, request: PricingRequest): CheckContext {
  return Object.assign(contextFor(market, instrument, request), { request });
}

/** A check of one price at a time. The funds that hold a price share its findings. */
export function definePriceCheck<P extends Selection>(definition: Definition<P>): Check {
  return configurable(definition, (parameters) => {
    const isExempt = ({ instrument, method }: Price): boolean =>
      !isSelected(instrument, parameters) ||
      method.endsWith('held-to-maturity') ||
      (method === 'committee-price' && !definition.alsoDecidedPrices);

    const ofPrice = (price: Price, context: CheckContext): readonly Finding[] =>
      isExempt(price)
        ? []
        : definition.examine(price, context, parameters).map((found) => ({
            ...(typeof found === 'string' ? { subject: price.instrument.code, message: found } : found),
            ofFund: false,
          }));

    const ofDay: CheckRun = (market, { fund: { basis, administrator }, policy, date, valuation }) => {
      const request = { policy, date, basis, administrator };
      const examine = (price: Price): readonly Finding[] =>
        market.memoIn(ofPrice, price, () => ofPrice(price, checkContext(market, price, request)));
      return market
        .map(valuation.positions, ({ price }) => (price.priced && !isExempt(price) ? examine(price) : []))
        .flat();
    };
    return Object.assign(ofDay, { ofPrice });
  });
}

/** Its price on the business day before, as the same policy gives it with what is known now. */
export function previousPrice({ instrument }: Price, { market, date, request }: CheckContext): PriceResult {
  const { policy, basis, administrator } = request;
  const before = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
  return priceOf(market, instrument.code, { policy, date: before, basis, administrator });
}

const RECENT_DAYS = 7;

/** Every source's figures for it between two days, without single trades. */
export function figuresBetween(
  { instrument }: Price,
  { market }: CheckContext,
  from: Day,
  to: Day,
): Observation[] {
  return observedBetween(market, instrument.code, from, to).filter(({ qualifier }) => qualifier === '');
}

/** Those of the last week, which only a price that is already in doubt should need. */
export function recentFigures(price: Price, context: CheckContext): Observation[] {
  return figuresBetween(price, context, addDays(context.marketDate, -RECENT_DAYS), context.marketDate);
}

export function marketDayBefore({ market, date, marketDate }: MarketContext): Day {
  return calendarOn(market, 'NATIONAL', date).addBusinessDays(marketDate, -1);
}

/** Whether two figures are plainly less than `gap` apart. It is in doubles, and leaves any doubt to decimals. */
export function areSurelyWithin(a: Decimal, b: Decimal, gap: number): boolean {
  const [x, y] = [toDouble(a), toDouble(b)];
  return Math.abs(x - y) + (Math.abs(x) + Math.abs(y) + gap) * 1e-12 < gap;
}

export const percentChange = (from: Decimal, to: Decimal): Decimal =>
  to.minus(from).div(from.abs()).times(100);

/** A derived figure, as a message shows it. */
export const brief = (value: Decimal): string => round(value, 4).toFixed();
