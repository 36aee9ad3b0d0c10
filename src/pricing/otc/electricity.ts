import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { Curve } from '../../market/curves/curve.js';
import { OBSERVATIONS } from '../../market/observations.js';
import { missing } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';
import { mean } from '../../math/statistics.js';
import type { MarketContext } from '../context.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';
import { nationalCalendar, shown, unitValue } from './discounting.js';

const SOUTHEAST = 'SE';

/** The PLD comes out at least once a month. */
export const PLD_MAX_AGE = '45 days';

export const electricityParameters = {
  /** How many business days of curves are averaged. With 1, it is the policy's curve POWER-region. */
  days: z.int().min(1).max(252).default(15),
  /** How many of them must have a curve. Default: all. */
  minDays: z.int().min(1).optional(),
  pldMaxAge: maxAgeParameter.default(PLD_MAX_AGE),
};
type ElectricityRule = z.infer<z.ZodObject<typeof electricityParameters>>;

export function lastPld(context: MarketContext, region: string, maxAge: string): Decimal {
  const pld = recentObservation(context, { key: `PLD-${region}`, field: 'PRICE' }, maxAge, `PLD-${region}`);
  context.trace?.input(pld);
  return pld.value;
}

/** Electricity prices follow the seasons, so a curve's last slope says nothing of later months. */
function priceOn(curve: Curve, region: string, delivery: Day): Decimal {
  if (!curve.vertices.some(({ date }) => date >= delivery))
    throw missing(`the curve POWER-${region} of ${curve.date} ends before ${delivery}`);
  return curve.rate(delivery);
}

/** Each day's curve of a region, from the source that gave it last. */
function recentCurves(context: MarketContext, region: string, days: number): Curve[] {
  const { market, marketDate, trace } = context;
  const calendar = nationalCalendar(context);
  const from = calendar.addBusinessDays(marketDate, 1 - days);
  const figures = market
    .read(OBSERVATIONS, { key: `CURVE-POWER-${region}`, from, to: marketDate })
    .filter(({ field, date }) => field === 'PRICE' && calendar.isBusinessDay(date));
  return [...groupBy(figures, ({ date }) => date)].map(([date, ofDay]) => {
    const own = ofDay.filter(({ source }) => source === ofDay.at(-1)?.source);
    for (const figure of own) trace?.input(figure);
    const vertices = own.flatMap(({ period, value }) => (period ? [{ date: period, rate: value }] : []));
    return new Curve({ convention: 'PRICE', interpolation: 'LINEAR', vertices }, date, calendar);
  });
}

/** Reais for a MWh on a later day. A region with no curve takes the Southeast's, plus the gap between their PLDs. */
export function electricityForward(
  context: MarketContext,
  region: string,
  delivery: Day,
  rule: ElectricityRule,
): Decimal {
  const { days, minDays = days, pldMaxAge } = rule;
  const curves = recentCurves(context, region, days);
  if (curves.length === 0 && region !== SOUTHEAST) {
    const southeast = electricityForward(context, SOUTHEAST, delivery, rule);
    const [own, theirs] = [lastPld(context, region, pldMaxAge), lastPld(context, SOUTHEAST, pldMaxAge)];
    const price = southeast.plus(own).minus(theirs);
    context.trace?.step(
      `Electricity in ${region}`,
      `${shown(southeast)} + PLD of ${own.toFixed()} − the Southeast's of ${theirs.toFixed()}`,
      unitValue(price),
    );
    return price;
  }
  if (days > 1 && curves.length < Math.min(minDays, days))
    throw missing(
      `CURVE-POWER-${region} is there for only ${curves.length} of the last ${days} business days`,
    );
  const used = days > 1 ? curves : [context.curve(`POWER-${region}`)];
  const prices = used.map((curve) => priceOn(curve, region, delivery));
  const price = mean(prices);
  context.trace?.step(
    `Electricity in ${region}`,
    `mean of ${prices.map(shown).join(', ')}`,
    unitValue(price),
  );
  return price;
}
