import { FIRST_DAY, type Day } from '../../calendar/day.js';
import { normalizeCode, parseLabel, parseText } from '../../instruments/identifiers.js';
import { present } from '../../math/collections.js';
import { invalidInput, notFound } from '../../math/refusal.js';
import { requireAdministrator } from '../../policy/administrator.js';
import { COMMITTEES, isSamePerson, type Member } from '../../policy/committee.js';
import { governanceOn } from '../../policy/policies.js';
import type { MeetingRow } from '../../store/committee/entities.js';
import { decisionById } from '../../store/committee/queries.js';
import type { Database } from '../../store/database.js';
import { recordFacts } from '../record-facts.js';
import { marketClock } from '../today.js';

const MOST_MEMBERS = 100;
const LONGEST_MINUTES = 200_000;

/** States who sits on an administrator's committee from now on. */
export async function recordCommittee(
  database: Database,
  author: string,
  administrator: string,
  given: readonly Member[],
): Promise<readonly Member[]> {
  const members = given.map(({ name, hasVeto, isChair }) => ({
    name: parseLabel(name, "member's name"),
    hasVeto,
    isChair,
  }));
  if (members.length < 2 || members.length > MOST_MEMBERS)
    throw invalidInput(
      `a committee needs 2 to ${MOST_MEMBERS} members, since none may vote on their own proposal`,
    );
  if (new Set(members.map(({ name }) => normalizeCode(name))).size < members.length)
    throw invalidInput('a member is listed twice');
  if (members.filter(({ isChair }) => isChair).length > 1)
    throw invalidInput('a committee has one chair at most');
  await recordFacts(database, author, 'record committee', (market) => {
    const { administrator: code, policy } = governanceOn(market, marketClock().day, administrator);
    const { vetoes, castingVote } = policy.committee;
    if (members.filter(({ hasVeto }) => hasVeto).length > vetoes)
      throw invalidInput(`the policy ${policy.code} gives a veto to ${vetoes} members at most`);
    if (castingVote && !members.some(({ isChair }) => isChair))
      throw invalidInput(`the policy ${policy.code} breaks ties by the chair's vote: name a chair`);
    return [COMMITTEES.fact(code, FIRST_DAY, { members })];
  });
  return members;
}

export interface MeetingInput {
  administrator: string;
  date: Day;
  attendees: readonly string[];
  minutes: string;
  decisionIds: readonly number[];
}

export async function recordMeeting(
  database: Database,
  author: string,
  input: MeetingInput,
): Promise<MeetingRow> {
  const { date, decisionIds } = input;
  const attendees = input.attendees.map((name) => parseLabel(name, "attendee's name"));
  const minutes = parseText(input.minutes, 'text of the minutes', LONGEST_MINUTES);
  if (attendees.length === 0) throw invalidInput('a meeting needs attendees');
  if (date > marketClock().day)
    throw invalidInput(`${date} is still to come: minutes are of a meeting that was held`);
  return database.write(author, async (writer) => {
    const administrator = await writer.view.evaluate((market) => {
      const { code } = requireAdministrator(market, input.administrator);
      const absent = (COMMITTEES.on(market, code)?.body.members ?? []).filter(
        ({ name }) => !attendees.some((attendee) => isSamePerson(attendee, name)),
      );
      if (absent.length > 0 && governanceOn(market, date, code).policy.committee.allMustVote) {
        throw invalidInput(
          `this committee meets only with all its members, and lacks ${absent.map(({ name }) => name).join(', ')}`,
        );
      }
      return code;
    });
    const decisions = await writer.view.loadAll(decisionById, decisionIds);
    const unknown = decisionIds.find((_, index) => decisions[index]?.administrator !== administrator);
    if (unknown !== undefined) throw notFound(`${administrator} has no decision ${unknown}`);
    const [meeting] = await writer.sql.rows<MeetingRow>(
      'INSERT INTO meeting (administrator, date, attendees, minutes, decision_ids, revision) VALUES ($1, $2, $3, $4, $5, $6) RETURNING *',
      [
        administrator,
        date,
        attendees,
        minutes,
        decisionIds,
        writer.record('record meeting', { administrator, date }),
      ],
    );
    return present(meeting, 'the meeting');
  });
}
