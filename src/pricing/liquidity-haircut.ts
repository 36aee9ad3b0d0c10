import { z } from 'zod';
import { addDays, type Day } from '../calendar/day.js';
import { CORPORATE_EVENTS } from '../market/corporate-events.js';
import { ADMINISTERED_POSITIONS } from '../market/administered-positions.js';
import { calendarOn } from '../market/calendars.js';
import { DAY_OF_TRADES, isTrade } from '../market/issuers/trades.js';
import type { Observation } from '../market/observation.js';
import { lastObserved, OBSERVATIONS } from '../market/observations.js';
import { groupBy } from '../math/collections.js';
import { Decimal, sum, truncate } from '../math/decimal.js';
import type { MarketContext } from './context.js';
import { configurable, type Adjustment } from './method.js';

/** The total of dated quantities, in today's units: splits and bonuses since each day multiply it. */
function inTodaysUnits(
  code: string,
  quantities: readonly { date: Day; quantity: Decimal }[],
  { market, date }: MarketContext,
): Decimal {
  const events = CORPORATE_EVENTS.history(market, code).filter(({ effectiveFrom }) => effectiveFrom <= date);
  return sum(
    quantities.map(({ date: day, quantity }) =>
      events
        .flatMap(({ effectiveFrom, body }) => (effectiveFrom > day ? body : []))
        .reduce((total, event) => {
          if (event.kind !== 'SPLIT' && event.kind !== 'BONUS') return total;
          const issued = total.times(event.shares).div(event.per);
          return event.kind === 'SPLIT' ? issued : total.plus(issued);
        }, quantity),
    ),
  );
}

/** A day's total, or else its single trades. */
function tradedOn(figures: readonly Observation[]): Observation[] {
  const total = figures.findLast((figure) => !isTrade(figure) || figure.qualifier === DAY_OF_TRADES);
  return total
    ? [total]
    : [...new Map(figures.map((trade) => [trade.qualifier.split(' ')[1], trade])).values()];
}

/** Units a session. A session with no record counts as none, once the records have begun. */
function meanVolume(
  code: string,
  sessions: number,
  context: MarketContext,
): { mean: Decimal; used: Observation[] } | undefined {
  const { market, date, marketDate } = context;
  const calendar = calendarOn(market, 'EXCHANGE', date);
  const last = calendar.preceding(marketDate);
  const from = calendar.addBusinessDays(last, 1 - sessions);
  const window = { key: code, from, to: marketDate };
  market.want(OBSERVATIONS, window);
  const older = lastObserved(market, { key: code, field: 'QUANTITY', to: addDays(from, -1) });
  const quantities = market.read(OBSERVATIONS, window).filter(({ field }) => field === 'QUANTITY');
  const used = [...groupBy(quantities, (figure) => figure.date).values()].flatMap(tradedOn);
  const start = older ? from : used[0]?.date;
  if (!start) return undefined;
  const total = inTodaysUnits(
    code,
    used.map((figure) => ({ date: figure.date, quantity: figure.value })),
    context,
  );
  return { mean: total.div(Math.max(calendar.businessDays(start, last), 0) + 1), used };
}

export const liquidityHaircut: Adjustment = configurable(
  {
    code: 'liquidity-haircut',
    description:
      "Takes a percent off when the administrator's whole position, as of the day before, is many days of the mean traded quantity.",
    parameters: z.strictObject({
      bands: z
        .array(z.strictObject({ overDays: z.number().positive(), percent: z.number().gt(0).max(100) }))
        .min(1)
        .refine(
          (bands) => bands.every(({ overDays }, index) => overDays > (bands[index - 1]?.overDays ?? 0)),
          {
            error: 'expected bands in order of overDays',
          },
        ),
      /** How many sessions the mean is over. */
      sessions: z.int().min(1).max(252).default(21),
    }),
  },
  ({ bands, sessions }) =>
    (mark, { code }, context) => {
      const { market, date, administrator, trace } = context;
      if (context.isPart === true || context.lot || mark.margined || mark.value.lte(0)) return undefined;
      // The day's own statements and trades arrive fund by fund, and would move the price between two quotas.
      const eve = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
      const held = market.read(ADMINISTERED_POSITIONS, { administrator, date: eve }).get(code);
      const volume = held && meanVolume(code, sessions, context);
      if (!volume) return undefined;
      const position = inTodaysUnits(code, held, context);
      const band = bands.findLast(({ overDays }) => position.gt(volume.mean.times(overDays)));
      if (!band) return undefined;

      const percent = new Decimal(band.percent);
      const value = truncate(mark.value.minus(mark.value.times(percent).div(100)), 8);
      // The position itself stays out: a price's lineage is open to readers of any one fund.
      const why = `the administrator's position of ${eve} is over ${band.overDays} days of its mean volume`;
      for (const figure of volume.used) trace?.input(figure);
      trace?.step('Mean volume', `units a session, over up to ${sessions}`, truncate(volume.mean, 8));
      trace?.step(
        'After the liquidity haircut',
        `T8(${mark.value.toFixed()} × (1 − ${band.percent}%))`,
        value,
      );
      return {
        ...mark,
        value,
        liquidityHaircut: percent,
        fairValueLevel: 'LEVEL_3',
        warnings: [...(mark.warnings ?? []), `${band.percent}% is taken off for liquidity: ${why}.`],
      };
    },
);
