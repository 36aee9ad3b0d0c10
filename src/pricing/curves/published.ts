import { z } from 'zod';
import { CURVE_CONVENTIONS, INTERPOLATIONS, USUAL_INTERPOLATION } from '../../market/curves/curve.js';
import { SVENSSON_PARAMETERS, svenssonRate, type SvenssonParameters } from '../../market/curves/svensson.js';
import { calendarOn } from '../../market/calendars.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { Decimal, truncate } from '../../math/decimal.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { calmParameter, requireCalm } from '../calm.js';
import { tradingDay } from '../listed/close.js';
import { maxAgeParameter, recentFigures, sourceParameter } from '../staleness.js';
import { defineCurveMethod } from './curve-method.js';
import { carriedDirtyCurve } from './dirty-coupon.js';

export const publishedCurve = defineCurveMethod({
  code: 'published-curve',
  description: 'The vertices that a source gives, within an age limit.',
  parameters: z.strictObject({
    /** Default: whichever source gave it last, such as a vendor. */
    source: sourceParameter.optional(),
    /** The source's own name for it, such as DIC. Default: the curve's code. */
    name: z.string().toUpperCase().optional(),
    convention: z.enum(CURVE_CONVENTIONS).default('EXPONENTIAL_252'),
    interpolation: z.enum(INTERPOLATIONS).optional(),
    maxAge: maxAgeParameter.default('0 trading days'),
    calmWithin: calmParameter.optional(),
  }),
  build(
    code,
    context,
    { source, name = code, convention, interpolation = USUAL_INTERPOLATION[convention], maxAge, calmWithin },
  ) {
    const { figures, ...origin } = recentFigures(
      context,
      { key: `CURVE-${name}`, field: convention === 'PRICE' ? 'PRICE' : 'RATE', source },
      maxAge,
    );
    const day = figures[0]?.date;
    if (calmWithin && day && day < tradingDay(context)) requireCalm(context, day, calmWithin);
    for (const figure of figures) context.trace?.input(figure);
    const vertices = figures.flatMap(({ period, value }) => (period ? [{ date: period, rate: value }] : []));
    const isOldDirtyCoupon = code === 'USD' && convention === 'LINEAR_360' && day && day < context.date;
    return {
      ...origin,
      convention,
      interpolation,
      vertices: isOldDirtyCoupon ? carriedDirtyCurve(context, day, vertices) : vertices,
    };
  },
});

const SAMPLED_HALF_YEARS = 60;

export const svenssonCurve = defineCurveMethod({
  code: 'svensson-curve',
  description: "ANBIMA's fitted curve, from its six Svensson parameters.",
  parameters: z.strictObject({
    name: z.enum(['PRE', 'IPCA']),
    maxAge: maxAgeParameter.default('0 trading days'),
  }),
  build(_code, context, { name, maxAge }) {
    const { figures, ...origin } = recentFigures(
      context,
      { key: `SVENSSON-${name}`, field: 'PARAMETER', source: 'ANBIMA' },
      maxAge,
    );
    for (const figure of figures) context.trace?.input(figure);
    const entries = SVENSSON_PARAMETERS.map((parameter) => {
      const found = figures.find(({ qualifier }) => qualifier === parameter);
      if (!found) throw missing(`the Svensson parameter ${parameter} is not recorded`);
      if (parameter.startsWith('LAMBDA') && found.value.lte(0))
        throw invalidData(`the Svensson parameter ${parameter} is not above zero`);
      return [parameter, found.value.toNumber()];
    });
    const svensson = Object.fromEntries(entries) as SvenssonParameters;
    const calendar = calendarOn(context.market, 'NATIONAL', context.date);
    // Every 126 business days and T4, as ANBIMA prints them.
    const vertices = Array.from({ length: SAMPLED_HALF_YEARS }, (_, index) => ({
      date: calendar.addBusinessDays(context.date, ((index + 1) * BUSINESS_DAYS_A_YEAR) / 2),
      rate: truncate(new Decimal(svenssonRate(svensson, (index + 1) / 2)), 4),
    }));
    return { ...origin, convention: 'EXPONENTIAL_252', interpolation: 'FLAT_FORWARD', vertices, svensson };
  },
});
