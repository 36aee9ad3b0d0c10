import { addDays, addMonths, yearOf, type Day } from '../../calendar/day.js';
import { compareText } from '../../math/collections.js';
import { fiscalYearEndIn, type PrivateAssetTerms } from './private-asset.js';

export const DUTY_KINDS = {
  NOTICE: "Tell the manager that the year's appraisal is being planned.",
  REQUEST: 'Ask the manager for the appraisal and its documents.',
  OPINION: 'Record whether pricing agrees with the appraisal.',
  VALUE_REVIEW: "Check the value against the investee's and the sector's figures.",
  GOVERNANCE_REVIEW: 'Look for changes in ownership, strategy and management.',
} as const;
export type DutyKind = keyof typeof DUTY_KINDS;

export interface AppraisalDuty {
  kind: DutyKind;
  /** A calendar day, which may be a holiday. */
  dueOn: Day;
  fiscalYearEnd: Day;
}

const daysBefore = (days: number) => (end: Day) => addDays(end, -days);
// Counted from the next day, so that a month's end gives a month's end.
const monthsAfter = (months: number) => (end: Day) => addDays(addMonths(addDays(end, 1), months), -1);

const SCHEDULE: readonly [DutyKind, (fiscalYearEnd: Day) => Day][] = [
  ['NOTICE', daysBefore(120)],
  ['NOTICE', daysBefore(90)],
  ['REQUEST', daysBefore(60)],
  ['REQUEST', daysBefore(45)],
  ['OPINION', daysBefore(0)],
  ['VALUE_REVIEW', monthsAfter(3)],
  ['GOVERNANCE_REVIEW', monthsAfter(6)],
  ['VALUE_REVIEW', monthsAfter(9)],
];

/** The duties that fall due between two days, both included, in order. A warrant is not appraised, and has none. */
export function appraisalDuties(
  terms: Pick<PrivateAssetTerms, 'kind' | 'fiscalYearEndMonth'>,
  from: Day,
  to: Day,
): AppraisalDuty[] {
  if (terms.kind === 'WARRANT') return [];
  const duties: AppraisalDuty[] = [];
  for (let year = yearOf(from) - 1; year <= yearOf(to) + 1; year++) {
    const fiscalYearEnd = fiscalYearEndIn(terms, year);
    duties.push(...SCHEDULE.map(([kind, due]) => ({ kind, dueOn: due(fiscalYearEnd), fiscalYearEnd })));
  }
  return duties
    .filter(({ dueOn }) => from <= dueOn && dueOn <= to)
    .sort((a, b) => compareText(a.dueOn, b.dueOn));
}
