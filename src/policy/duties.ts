import type { Calendar } from '../calendar/calendar.js';
import { addMonths, type Day } from '../calendar/day.js';
import { appraisalDuties, DUTY_KINDS } from '../instruments/alternatives/appraisal-duties.js';
import type { PrivateAssetTerms } from '../instruments/alternatives/private-asset.js';
import type { Instrument } from '../instruments/instrument.js';
import type { Decision } from '../market/decision.js';
import { compareText } from '../math/collections.js';

export const DUTIES = {
  COMMITTEE_MEETING: "The committee's next ordinary meeting, at the latest.",
  PENDING_VOTE: 'A proposal that waits for votes.',
  DECISION_EXPIRY: 'The last day of a decision, which must be renewed or let lapse.',
  PROXY_REVIEW: 'The monthly look at whether a proxy still stands in well.',
  APPRAISAL_NOTICE: DUTY_KINDS.NOTICE,
  APPRAISAL_REQUEST: DUTY_KINDS.REQUEST,
  APPRAISAL_OPINION: DUTY_KINDS.OPINION,
  APPRAISAL_VALUE_REVIEW: DUTY_KINDS.VALUE_REVIEW,
  APPRAISAL_GOVERNANCE_REVIEW: DUTY_KINDS.GOVERNANCE_REVIEW,
} as const;

export interface Duty {
  kind: keyof typeof DUTIES;
  dueOn: Day;
  subject: string;
  description: string;
}

export interface DutyInputs {
  from: Day;
  to: Day;
  calendar: Calendar;
  meetsEvery: string | undefined;
  lastMeeting: Day | undefined;
  approved: readonly Decision[];
  pending: readonly Decision[];
  privateAssets: readonly Instrument<PrivateAssetTerms>[];
}

/** A meeting that is overdue is listed on the day it was due, even before `from`. */
function meetings({ from, to, calendar, meetsEvery, lastMeeting }: DutyInputs): Duty[] {
  if (meetsEvery === undefined) return [];
  const gap = Math.max(Number.parseInt(meetsEvery, 10), 1);
  const after = (day: Day, count: number): Day =>
    meetsEvery.includes('month')
      ? calendar.preceding(addMonths(day, gap * count))
      : calendar.addBusinessDays(day, gap * count);
  const first = lastMeeting === undefined ? calendar.following(from) : after(lastMeeting, 1);
  const start = first < from ? from : first;
  const days = [first];
  for (let count = 1; after(start, count) <= to; count++) days.push(after(start, count));
  const description = `The committee meets every ${meetsEvery}; ${lastMeeting ? `it last met on ${lastMeeting}` : 'no meeting is on record'}.`;
  return days
    .filter((day) => day <= to)
    .map((dueOn) => ({ kind: 'COMMITTEE_MEETING', dueOn, subject: 'committee', description }));
}

function proxyReviews({ id, subject, text, from, to }: Decision): Duty[] {
  const reviews: Duty[] = [];
  for (let months = 1; addMonths(from, months) < to; months++) {
    reviews.push({
      kind: 'PROXY_REVIEW',
      dueOn: addMonths(from, months),
      subject,
      description: `Review ${text ?? ''} as its proxy (decision ${id}).`,
    });
  }
  return reviews;
}

/** What falls due between two days, and whatever is still owed from before. In order of day. */
export function dutiesDue(inputs: DutyInputs): Duty[] {
  const { from, to, approved, pending, privateAssets } = inputs;
  const dated: Duty[] = [
    ...approved.map(({ id, kind, subject, to: dueOn }): Duty => ({
      kind: 'DECISION_EXPIRY',
      dueOn,
      subject,
      description: `Decision ${id}, of a ${kind}, ends.`,
    })),
    ...approved.filter(({ kind }) => kind === 'PROXY').flatMap(proxyReviews),
    ...privateAssets.flatMap(({ code, terms }) =>
      appraisalDuties(terms, from, to).map(({ kind, dueOn, fiscalYearEnd }): Duty => ({
        kind: `APPRAISAL_${kind}`,
        dueOn,
        subject: code,
        description: `${DUTY_KINDS[kind]} Its year ends on ${fiscalYearEnd}.`,
      })),
    ),
  ];
  const votes = pending.map(({ id, kind, subject, author, from: dueOn }): Duty => ({
    kind: 'PENDING_VOTE',
    dueOn,
    subject,
    description: `Decision ${id}, a ${kind} proposed by ${author}, waits for votes.`,
  }));
  return [...meetings(inputs), ...votes, ...dated.filter(({ dueOn }) => dueOn >= from)]
    .filter(({ dueOn }) => dueOn <= to)
    .sort((a, b) => compareText(a.dueOn, b.dueOn));
}
