import { daysBetween, type Day } from '../calendar/day.js';
import { federalBondFromCode } from '../instruments/federal-bond.js';
import { normalizeCode, parseCode, parseLabel, stripCnpjPunctuation } from '../instruments/identifiers.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput, quoted } from '../math/refusal.js';
import {
  checkFigure,
  isMonth,
  OBSERVATION_FIELDS,
  type ObservationField,
  type ObservationRecord,
} from './observation.js';

/** One figure as a person or a program gives it. */
export interface TypedFigure {
  source: string;
  key: string;
  field: ObservationField;
  date: Day;
  period?: Day | null | undefined;
  qualifier?: string | null | undefined;
  value: Decimal;
}

const SERIES_SPELLINGS: Record<string, string> = {
  'IGP-M': 'IGPM',
  'IGP-DI': 'IGPDI',
  'INCC-DI': 'INCCDI',
  'INCC-M': 'INCCM',
};
const SERIES =
  /^(CDI|SELIC|TR|IDI(\d{4})?|IBOV|SOFR|CASADO|IPCA|INPC|IGPM|IGPDI|INCCDI|INCCM|LFT|NTN-B|NTN-C|(PTAX|SPOT|PARITY|CURVE|SVENSSON|VOL|PLD|INDEX)-.+)$/;

const PUNCTUATED_CNPJ = /^\w{2}\.\w{3}\.\w{3}\/\w{4}-\d{2}$/;

/** Whether a key names a series, and so no instrument. */
export function isSeriesKey(key: string): boolean {
  return SERIES.test(key);
}

function keyOf(text: string): string {
  const key = parseCode(text, 'key');
  if (/^(LTN|LFT|NTN-[BCF])-/.test(key) && !federalBondFromCode(key)) {
    throw invalidInput(
      `a federal bond's code ends with its maturity, as in NTN-B-2035-05-15; got ${quoted(text)}`,
    );
  }
  return SERIES_SPELLINGS[key] ?? key;
}

function periodOf({ field, date, period }: TypedFigure, key: string): Day | null {
  if (key.startsWith('CURVE-') || (key.startsWith('VOL-') && period)) {
    if (!period || period < date)
      throw invalidInput(`${key} needs a period: the date of the vertex, on or after ${date}`);
    return period;
  }
  if (!OBSERVATION_FIELDS[field].monthly) {
    if (period) throw invalidInput(`${field} takes no period: only a monthly figure or a vertex has one`);
    return null;
  }
  // A backfill has no release day, and is dated at the month itself.
  const month = period ?? (field === 'PROJECTION' ? undefined : date);
  if (!month || !isMonth(month))
    throw invalidInput(`${field} needs a period: the first day of the month that it measures`);
  if (field !== 'PROJECTION' && date < month)
    throw invalidInput(`the ${field} of ${month.slice(0, 7)} cannot have come out on ${date}`);
  if (Math.abs(daysBetween(month, date)) > 300)
    throw invalidInput(
      `the date ${date} is too far from the month ${month.slice(0, 7)} to be the day it came out; for a backfill, repeat the period`,
    );
  return month;
}

/** Checks a typed figure and gives it the spelling under which it is stored. */
export function toRecord(figure: TypedFigure, line: number): ObservationRecord {
  const { field, date, value } = figure;
  checkFigure(field, value);
  const source = normalizeCode(parseLabel(figure.source, 'source'));
  const isFundCnpj = (field === 'QUOTA' || field === 'NAV') && PUNCTUATED_CNPJ.test(figure.key.trim());
  const key = isFundCnpj ? stripCnpjPunctuation(figure.key) : keyOf(figure.key);
  const qualifier = figure.qualifier ? normalizeCode(parseLabel(figure.qualifier, 'qualifier')) : '';
  return {
    source,
    key,
    date,
    period: periodOf(figure, key),
    qualifier,
    figures: { [field]: value.toFixed() },
    line,
  };
}
