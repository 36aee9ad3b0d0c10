import { dayOfMonth, type Day } from '../../calendar/day.js';
import { isMonth, type ObservationField, type ObservationRecord } from '../../market/observation.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { growthOf, percentOf, round, type Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';

export interface Series {
  key: string;
  field: ObservationField;
  unit: 'REAIS' | 'PERCENT_A_DAY' | 'PERCENT_A_YEAR' | 'PERCENT_OF_MONTH' | 'PERCENT_FROM_DAY';
}

export const SGS_SERIES: ReadonlyMap<number, Series> = new Map([
  [1, { key: 'PTAX-USD', field: 'ASK', unit: 'REAIS' }],
  [11, { key: 'SELIC', field: 'RATE', unit: 'PERCENT_A_DAY' }],
  [12, { key: 'CDI', field: 'RATE', unit: 'PERCENT_A_DAY' }],
  [188, { key: 'INPC', field: 'CHANGE', unit: 'PERCENT_OF_MONTH' }],
  [189, { key: 'IGPM', field: 'CHANGE', unit: 'PERCENT_OF_MONTH' }],
  [190, { key: 'IGPDI', field: 'CHANGE', unit: 'PERCENT_OF_MONTH' }],
  [226, { key: 'TR', field: 'RATE', unit: 'PERCENT_FROM_DAY' }],
  [433, { key: 'IPCA', field: 'CHANGE', unit: 'PERCENT_OF_MONTH' }],
  [1178, { key: 'SELIC', field: 'RATE', unit: 'PERCENT_A_YEAR' }],
  [4389, { key: 'CDI', field: 'RATE', unit: 'PERCENT_A_YEAR' }],
]);

export interface Point {
  date: Day;
  /** Only TR has one. */
  end: Day | undefined;
  value: Decimal;
  line: number;
}

/** Since the real came in, no overnight rate has been near 1% a day or as low as 1% a year. */
const REAL_PLAN: Day = '1994-07-01';

function checkUnit({ unit }: Series, { date, value }: Point): void {
  const wrongSeries = "check the series number in the file's name";
  if (unit === 'PERCENT_OF_MONTH' && !isMonth(date))
    throw invalidInput(`a monthly series is dated on the 1st, got ${date}: ${wrongSeries}`);
  if (unit === 'PERCENT_A_DAY' && (value.lt(0) || value.gte(date < REAL_PLAN ? 10 : 1)))
    throw invalidInput(`${value.toFixed()} cannot be a percentage a day: ${wrongSeries}`);
  if (unit === 'PERCENT_A_YEAR' && date >= REAL_PLAN && value.lt(1))
    throw invalidInput(`${value.toFixed()} cannot be a percentage a year: ${wrongSeries}`);
  if (unit === 'REAIS' && value.lte(0))
    throw invalidInput(`an exchange rate must be above zero, got ${value.toFixed()}`);
}

/** The 2-decimal annual rate from which a daily percentage was worked out: 0.053400 gives 14.40. */
export function annualRate(dailyPercent: Decimal): Decimal {
  return round(percentOf(growthOf(dailyPercent).pow(BUSINESS_DAYS_A_YEAR)), 2);
}

export function recordsOfPoint(series: Series, point: Point): ObservationRecord[] {
  const { key, field, unit } = series;
  const { date, end, value, line } = point;
  checkUnit(series, point);
  // After a short month, the 1st also starts the shorter periods of the anniversaries that the month lacked.
  if (end !== undefined && isMonth(date) && dayOfMonth(end) !== 1) return [];
  const figures = figuresOf({ [field]: unit === 'PERCENT_A_DAY' ? annualRate(value) : value });
  const period = unit === 'PERCENT_OF_MONTH' ? date : null;
  return [{ source: 'BCB', key, date, period, qualifier: '', figures, line }];
}
