import { z } from 'zod';
import {
  addDays,
  addMonths,
  dayNumber,
  daysBetween,
  makeDay,
  weekdayOfNumber,
  yearOf,
  type Day,
} from '../../calendar/day.js';
import { contractMonth, contractMonthCode } from '../../instruments/contract-month.js';
import type { Vertex } from '../../market/curves/curve.js';
import { missing } from '../../market/unavailable.js';
import { Decimal, growthOf, ONE, round } from '../../math/decimal.js';
import { maxAgeParameter } from '../staleness.js';
import { defineCurveMethod } from './curve-method.js';
import { latestDayOf } from './latest-day.js';

const WEDNESDAY = 3;
const QUARTERLY = /^SR3[HMUZ]\d\d$/;

function thirdWednesday(month: Day): Day {
  return addDays(month, 14 + ((WEDNESDAY + 7 - weekdayOfNumber(dayNumber(month))) % 7));
}

export const sofrFuturesCurve = defineCurveMethod({
  code: 'sofr-futures-curve',
  description:
    "The quarterly three-month SOFR futures, such as SR3H27, chained from the running quarter on: each one's rate is 100 less its settlement. No convexity adjustment.",
  parameters: z.strictObject({ maxAge: maxAgeParameter.default('0 business days') }),
  build(_code, context, { maxAge }) {
    const { date, trace } = context;
    const { figures, warnings } = latestDayOf(
      context,
      'SR3',
      maxAge,
      'SR3 settlements',
      ({ key, field }) => field === 'SETTLEMENT' && QUARTERLY.test(key),
    );
    const byMonth = new Map(
      figures.map((settlement) => [contractMonth(settlement.key.slice(3)), settlement]),
    );
    // A contract is named for the month in which its quarter starts.
    let month = makeDay(yearOf(date), 12, 1);
    while (thirdWednesday(month) > date) month = addMonths(month, -3);
    const first = byMonth.get(month);
    if (!first) throw missing(`no settlement of SR3${contractMonthCode(month)}, for the running quarter`);

    const vertices: Vertex[] = [];
    let [start, factor] = [date, ONE];
    for (let settlement = byMonth.get(month); settlement; settlement = byMonth.get(month)) {
      month = addMonths(month, 3);
      const end = thirdWednesday(month);
      const forward = new Decimal(100).minus(settlement.value);
      factor = factor.times(growthOf(forward.times(daysBetween(start, end)).div(360)));
      const rate = round(factor.minus(1).times(36_000).div(daysBetween(date, end)), 10);
      trace?.input(settlement);
      trace?.step(
        settlement.key,
        `${forward.toFixed()}% from ${start} to ${end}, after the earlier quarters`,
        rate,
      );
      vertices.push({ date: end, rate });
      start = end;
    }
    return {
      source: first.source,
      convention: 'LINEAR_360',
      interpolation: 'LINEAR_FACTOR',
      vertices,
      warnings,
    };
  },
});
