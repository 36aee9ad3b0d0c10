import { addDays, type Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import { calendarOn } from '../../market/calendars.js';
import { present } from '../../math/collections.js';
import { invalidInput } from '../../math/refusal.js';
import { requireAdministrator } from '../../policy/administrator.js';
import { enqueueJobs, installQueue } from '../../store/close/job-queue.js';
import { addRun, endRun, findRun, firstHoldingDays, type CloseRun } from '../../store/close/runs.js';
import type { Database } from '../../store/database.js';
import { fundByCode, fundsInScope, noSuchFund } from '../../store/queries/funds.js';
import type { View } from '../../store/view.js';
import { refuseFarAhead } from '../publish-quota.js';

export interface FundSelection {
  /** Default: every administrator. */
  administrator?: string | null | undefined;
  /** Codes or CNPJs. Default: every fund. */
  funds?: readonly string[] | null | undefined;
}

export interface CloseInput extends FundSelection {
  date: Day;
  to?: Day | null | undefined;
  fundsPerJob?: number | null | undefined;
}

export const FUNDS_PER_JOB = 500;
export const MOST_FUNDS_PER_JOB = 2000;
/** About five years. */
const MOST_CALENDAR_DAYS = 1830;

export async function selectFunds(
  view: View,
  { administrator: given, funds: codes }: FundSelection,
  date: Day,
): Promise<{ administrator: string | null; funds: readonly Fund[] }> {
  const administrator =
    given == null ? null : (await view.evaluate((market) => requireAdministrator(market, given, date))).code;
  if (!codes)
    return { administrator, funds: await view.load(fundsInScope, administrator ? { administrator } : null) };
  if (codes.length === 0) throw invalidInput('funds is empty: name some, or leave it out to take them all');
  const named = (await view.loadAll(fundByCode, codes)).map((fund, index) => {
    if (fund && fund.administrator === (administrator ?? fund.administrator)) return fund;
    throw noSuchFund(codes[index] ?? '');
  });
  return { administrator, funds: [...new Map(named.map((fund) => [fund.id, fund])).values()] };
}

async function daysToClose(view: View, from: Day, to: Day): Promise<Day[]> {
  if (to < from) throw invalidInput(`the last day, ${to}, is before the first, ${from}`);
  refuseFarAhead(to);
  if (to > addDays(from, MOST_CALENDAR_DAYS)) throw invalidInput('close up to five years at a time');
  const days = await view.evaluate((market) =>
    calendarOn(market, 'NATIONAL', to).businessDaysIn(from, addDays(to, 1)),
  );
  if (days.length > 0) return [...days];
  throw invalidInput(
    from === to
      ? `${from} is not a business day, so it has no quota`
      : `there is no business day from ${from} to ${to}`,
  );
}

/** Queues a close and returns at once. Workers carry it out. */
export async function startClose(database: Database, author: string, input: CloseInput): Promise<CloseRun> {
  const { date } = input;
  const [to, fundsPerJob] = [input.to ?? date, input.fundsPerJob ?? FUNDS_PER_JOB];
  if (!Number.isInteger(fundsPerJob) || fundsPerJob < 1 || fundsPerJob > MOST_FUNDS_PER_JOB)
    throw invalidInput(`fundsPerJob must be from 1 to ${MOST_FUNDS_PER_JOB}, got ${fundsPerJob}`);
  const view = await database.view();
  const days = await daysToClose(view, date, to);
  const { administrator, funds } = await selectFunds(view, input, to);
  const opened = await firstHoldingDays(
    database,
    funds.map(({ id }) => id),
  );
  // A fund that was named is always answered for, if only to say that it has no holdings.
  const due = funds.flatMap(({ id }) => {
    const first = opened.get(id);
    if (first !== undefined && first <= present(days.at(-1), 'a day')) return { id, first };
    return input.funds ? { id, first: date } : [];
  });
  if (due.length === 0) throw invalidInput(`no fund has holdings on or before ${to}: record them first`);

  await installQueue(database);
  const run = await addRun(database, {
    author,
    administrator,
    days,
    fundsPerJob,
    fundIds: due.map(({ id }) => id),
    firstDays: due.map(({ first }) => first),
  });
  await enqueueJobs(database);
  return run;
}

/** Nothing is published by the close after this returns. What it has published stands. */
export function stopClose(database: Database, author: string, id: number): Promise<CloseRun> {
  return database.write(author, async ({ sql }) => {
    await endRun(sql, id, 'STOPPED');
    return present(await findRun(sql, id), 'the close');
  });
}
