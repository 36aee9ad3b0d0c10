import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import { calendarOn } from '../../market/calendars.js';
import { COPOM_MEETINGS } from '../../market/contracts.js';
import { overnightRates } from '../../market/indexes/overnight.js';
import { missing, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, round, ZERO } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { observationDay } from './option-life.js';
import { COPOM_PAYOUT, optionMark } from './option-mark.js';

/** The usual size of a move, in percentage points. */
const MOVE = 0.25;
/** Meetings are six or seven weeks apart, so a longer wait means that one is not recorded. */
const LONGEST_WAIT = 45;

/** What it pays at expiry, in points. The CDI moves with the target, and shows the decision on that day. */
export function copomPayoff(terms: OptionTerms, context: PricingContext, move = MOVE): Decimal {
  const calendar = calendarOn(context.market, 'NATIONAL', context.date);
  const expiry = observationDay(context, terms.expiry);
  const rates = overnightRates(
    context.market,
    'CDI',
    calendar.addBusinessDays(expiry, -1),
    calendar.addBusinessDays(expiry, 1),
  ).map(({ observation }) => observation);
  const [before, after] = [present(rates[0], 'a rate').value, present(rates[1], 'a rate').value];
  for (const rate of rates) context.trace?.input(rate);
  const change = after.minus(before).toNearest(move);
  context.trace?.step('Decision', `${after.toFixed()} − ${before.toFixed()}, to the nearest ${move}`, change);
  return change.eq(terms.strike) ? new Decimal(terms.payout ?? COPOM_PAYOUT) : ZERO;
}

/** The change at one meeting, in percentage points, if the overnight rate moves only at meetings and earns what PRE does. */
function impliedByCurve(context: PricingContext, expiry: Day): { change: Decimal; discount: Decimal } {
  const { market, date, marketDate, trace } = context;
  const [calendar, curve] = [calendarOn(market, 'NATIONAL', date), context.curve('PRE')];
  // Each decision takes effect on the next business day.
  const starts = COPOM_MEETINGS.all(market)
    .flatMap(({ body }) => body.map((day) => calendar.addBusinessDays(day, 1)))
    .filter((day) => day > marketDate);
  if (!starts.includes(expiry))
    throw missing(`no Copom meeting is recorded for ${calendar.addBusinessDays(expiry, -1)}`);
  const daily = (percent: number): number => Math.log1p(percent / 100) / BUSINESS_DAYS_A_YEAR;
  let [from, earned, level, change] = [date, 0, curve.rate(calendar.addBusinessDays(date, 1)).toNumber(), 0];
  for (const [index, start] of starts.entries()) {
    if (start > expiry) break;
    if (calendar.businessDays(from, start) > LONGEST_WAIT)
      throw missing(`no Copom meeting is recorded between ${from} and ${start}`);
    earned += daily(level) * calendar.businessDays(from, start);
    const next = starts[index + 1];
    const later = curve.vertices.filter(
      (vertex) => vertex.date > start && calendar.businessDays(start, vertex.date) <= LONGEST_WAIT,
    );
    const vertex = next === undefined ? later[0] : later.findLast((candidate) => candidate.date <= next);
    if (!vertex) throw missing(`PRE has no vertex between the decision in force from ${start} and the next`);
    const rest = Math.log(curve.growth(vertex.date).toNumber()) - earned;
    const after = 100 * Math.expm1((rest * BUSINESS_DAYS_A_YEAR) / calendar.businessDays(start, vertex.date));
    [from, level, change] = [start, after, after - level];
    trace?.step(`Overnight rate from ${start}`, `implied by PRE to ${vertex.date}`, after.toFixed(6));
  }
  return { change: new Decimal(change.toFixed(6)), discount: new Decimal(Math.exp(-earned).toFixed(12)) };
}

export const copomModel = defineMethod({
  code: 'copom-model',
  description:
    'The chance of the strike, when the change that PRE implies for the meeting is split between the two nearest moves.',
  families: ['OPTION'],
  parameters: z.strictObject({ move: z.number().positive().default(MOVE) }),
  price({ terms }, context, { move }) {
    if (terms.underlyingKind !== 'COPOM') throw notApplicable('it is not a Copom option');
    const expiry = observationDay(context, terms.expiry);
    if (expiry === context.date)
      return optionMark(terms, context, copomPayoff(terms, context, move), {
        source: 'MODEL',
        fairValueLevel: 'LEVEL_2',
      });
    const { payout = COPOM_PAYOUT, strike } = terms;
    const { change, discount } = impliedByCurve(context, expiry);
    const isMove = new Decimal(strike).mod(move).isZero();
    const chance = isMove ? Decimal.max(change.minus(strike).abs().div(move).neg().plus(1), 0) : ZERO;
    const premium = round(chance.times(payout).times(discount), 6);
    context.trace?.step(
      'Chance',
      isMove
        ? `max(0, 1 − |${change.toFixed()} − ${strike}| / ${move})`
        : `${strike} is no multiple of ${move}`,
      chance,
    );
    context.trace?.step('Premium', `R6(${chance.toFixed()} × ${payout} × ${discount.toFixed()})`, premium);
    return optionMark(terms, context, premium, { source: 'MODEL', fairValueLevel: 'LEVEL_3' });
  },
});
