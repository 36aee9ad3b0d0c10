import { FIRST_DAY, type Day } from '../calendar/day.js';
import { contractSpecification, type ContractInput } from '../instruments/derivatives/contract-input.js';
import type { ContractSpecification } from '../instruments/derivatives/contracts.js';
import { calendarOn } from '../market/calendars.js';
import { CONTRACT_SPECIFICATIONS, COPOM_MEETINGS } from '../market/contracts.js';
import { groupBy } from '../math/collections.js';
import { invalidInput } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { recordFacts } from './record-facts.js';

const MOST_MEETINGS = 1000;

/** Without `effectiveFrom`, it corrects the latest specification rather than amends it from a day on. */
export async function recordFutureContract(
  database: Database,
  author: string,
  input: ContractInput & { effectiveFrom?: Day | null | undefined },
): Promise<[code: string, ContractSpecification]> {
  const [code, specification] = contractSpecification(input);
  await recordFacts(database, author, 'record future contract', (market) => {
    const from = input.effectiveFrom ?? CONTRACT_SPECIFICATIONS.on(market, code)?.effectiveFrom ?? FIRST_DAY;
    return [CONTRACT_SPECIFICATIONS.fact(code, from, specification)];
  });
  return [code, specification];
}

/** Replaces the meetings of each year that `dates` touches. */
export async function recordCopomMeetings(
  database: Database,
  author: string,
  dates: readonly Day[],
): Promise<Day[]> {
  if (dates.length === 0 || dates.length > MOST_MEETINGS)
    throw invalidInput(`give 1 to ${MOST_MEETINGS} dates, got ${dates.length}`);
  const days = [...new Set(dates)].sort();
  await recordFacts(database, author, 'record Copom meetings', (market) => {
    days.forEach((day, index) => {
      const [calendar, before] = [calendarOn(market, 'NATIONAL', day), days[index - 1]];
      if (!calendar.isBusinessDay(day)) throw invalidInput(`${day} is not a business day`);
      if (before !== undefined && calendar.businessDays(before, day) === 1)
        throw invalidInput(`${before} and ${day} are one meeting: give only the day of the decision`);
    });
    return [...groupBy(days, (day) => day.slice(0, 4))].map(([year, own]) =>
      COPOM_MEETINGS.fact(year, FIRST_DAY, own),
    );
  });
  return days;
}
