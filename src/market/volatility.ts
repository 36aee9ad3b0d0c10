import { addMonths, type Day } from '../calendar/day.js';
import { groupBy } from '../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../math/compounding.js';
import { Decimal, round } from '../math/decimal.js';
import { ewmaVariance, garchVariance, sampleVariance } from '../math/variance.js';
import { calendarOn } from './calendars.js';
import { CORPORATE_EVENTS } from './corporate-events.js';
import type { ObservationField } from './observation.js';
import { OBSERVATIONS, preferring } from './observations.js';
import { REFERENCE_FACTS } from './reference-facts.js';
import { sharesFromOne } from './share-events.js';
import type { Snapshot } from './snapshot.js';
import type { Trace } from './trace.js';
import { invalidData, missing, stale } from './unavailable.js';

export const VOLATILITY_ESTIMATORS = ['HISTORICAL', 'EWMA', 'GARCH'] as const;
export type VolatilityEstimator = (typeof VOLATILITY_ESTIMATORS)[number];

export interface VolatilityRequest {
  /** An instrument's code, or a series such as IBOV or PTAX-USD. */
  key: string;
  date: Day;
  estimator: VolatilityEstimator;
  /** How far back the prices go. Default: 24. */
  months?: number | undefined;
  /** The weight that EWMA gives to yesterday's variance. Default: 0.94. */
  decay?: number | undefined;
}

const FEWEST_RETURNS: Record<VolatilityEstimator, number> = { HISTORICAL: 20, EWMA: 20, GARCH: 100 };
const MOST_IDLE_DAYS = 30;
/** The first of these that the key has is its price. */
const PRICE_FIELDS: readonly ObservationField[] = ['SETTLEMENT', 'CLOSE', 'LEVEL', 'PRICE', 'QUOTA', 'ASK'];

/** Logarithmic returns for one day each, net of splits and bonuses: one across a gap is scaled down by the root of its days. */
function dailyReturns(
  market: Snapshot,
  { key, date, months = 24 }: VolatilityRequest,
  trace?: Trace,
): number[] {
  market.want(REFERENCE_FACTS, { kind: CORPORATE_EVENTS.kind, key });
  const all = market.read(OBSERVATIONS, { key, from: addMonths(date, -months), to: date });
  const hasEvents = CORPORATE_EVENTS.history(market, key).length > 0;
  const field = PRICE_FIELDS.find((candidate) => all.some((figure) => figure.field === candidate));
  const prices = [
    ...groupBy(
      all.filter((figure) => figure.field === field),
      (figure) => figure.date,
    ).values(),
  ].flatMap((day) => preferring('B3', day) ?? []);
  const calendar = calendarOn(market, 'EXCHANGE', date);
  const last = prices.at(-1);
  if (last && calendar.businessDays(last.date, date) > MOST_IDLE_DAYS)
    throw stale(`the last price of ${key} is of ${last.date}, more than ${MOST_IDLE_DAYS} trading days old`);
  return prices.flatMap((price, index) => {
    if (price.value.lte(0)) throw invalidData(`the price of ${key} on ${price.date} is not above zero`);
    trace?.input(price);
    const previous = prices[index - 1];
    if (!previous) return [];
    const shares = hasEvents ? sharesFromOne(market, key, previous.date, price.date).toNumber() : 1;
    return (
      Math.log((shares * price.value.toNumber()) / previous.value.toNumber()) /
      Math.sqrt(Math.max(calendar.businessDays(previous.date, price.date), 1))
    );
  });
}

/** A volatility from past prices, in percent a year, R4. */
export function estimatedVolatility(
  market: Snapshot,
  request: VolatilityRequest,
  outerTrace?: Trace,
): Decimal {
  const { key, date, estimator, months = 24, decay = 0.94 } = request;
  return market.derive(`volatility ${estimator} ${months} ${decay} ${date} ${key}`, outerTrace, (trace) => {
    const returns = dailyReturns(market, request, trace);
    if (returns.length < FEWEST_RETURNS[estimator]) {
      throw missing(
        `${key} has ${returns.length} daily returns in the ${months} months to ${date}, and the estimate needs ${FEWEST_RETURNS[estimator]}`,
      );
    }
    const garch = estimator === 'GARCH' ? garchVariance(returns) : undefined;
    const variance =
      garch?.next ?? (estimator === 'EWMA' ? ewmaVariance(returns, decay) : sampleVariance(returns));
    const how = garch
      ? `tomorrow's GARCH(1,1) variance, with alpha ${garch.alpha.toFixed(6)} and beta ${garch.beta.toFixed(6)}`
      : estimator === 'EWMA'
        ? `the variance weighted with decay ${decay}`
        : 'the sample variance';
    const value = round(new Decimal(100 * Math.sqrt(BUSINESS_DAYS_A_YEAR * variance)), 4);
    trace?.step(
      `Volatility of ${key}`,
      `R4(100 × √(252 × ${how}, over ${returns.length} daily log returns))`,
      value,
    );
    return value;
  });
}
