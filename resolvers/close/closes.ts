import { Ctx, ID, Int, Resolver, Root } from 'type-graphql';
import { CloseInput, CloseResult, CloseType, HoldConnection, HoldType } from '../../schema/close/close.js';
import type { Connection } from '../../schema/connection.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import type { Fund } from '../../src/funds/fund.js';
import { normalizeCode } from '../../src/instruments/identifiers.js';
import { invalidInput, notFound, quoted } from '../../src/math/refusal.js';
import { findRun, listHolds, listRuns, type CloseRun, type Hold } from '../../src/store/close/runs.js';
import { fundById } from '../../src/store/queries/funds.js';
import { startClose, stopClose } from '../../src/workflows/close/start-close.js';
import { isWholeNumber } from '../../src/math/parse-decimal.js';
import type { Context } from '../context.js';
import { Needs, OpenTo, Read, Resolve, Takes, Write } from '../decorators.js';
import { After, checkListSize, Cursors, First, page } from '../paging.js';

const HOLD_CURSORS = new Cursors('hold', isWholeNumber);
const MOST_CLOSES = 1000;

async function visibleRun({ database, access }: Context, id: string): Promise<CloseRun | undefined> {
  const run = isWholeNumber(id) ? await findRun(database, Number(id)) : undefined;
  if (!run || access.isUnscoped) return run;
  return run.administrator !== null && access.coversAdministrator(run.administrator) ? run : undefined;
}

@Resolver(() => CloseType)
export class CloseResolver {
  @Write(
    'publish',
    () => CloseResult,
    'Queues the close of a day or a range, and returns at once. It publishes all that is clean, and is safe to repeat.',
  )
  startClose(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CloseInput, 'What to close.') input: CloseInput,
  ): Promise<CloseRun> {
    checkListSize(input.funds ?? [], 'funds');
    return startClose(database, caller.name, input);
  }

  @OpenTo('administrator')
  @Write('publish', () => CloseResult, 'Stops a close. What it has published stands.')
  async stopClose(
    @Ctx() context: Context,
    @Needs('id', () => ID, "The close's id.") id: string,
  ): Promise<CloseRun> {
    const run = await visibleRun(context, id);
    if (!run) throw notFound(`there is no close ${quoted(id)}`);
    return stopClose(context.database, context.caller.name, run.id);
  }

  @OpenTo('administrator')
  @Read(() => CloseType, 'A close and its progress.', { nullable: true })
  close(
    @Ctx() context: Context,
    @Needs('id', () => ID, "The close's id.") id: string,
  ): Promise<CloseRun | undefined> {
    return visibleRun(context, id);
  }

  @Read(() => [CloseType], 'The latest closes, newest first.')
  closes(
    @Ctx() { database }: Context,
    @Needs('first', () => Int, `How many to give, up to ${MOST_CLOSES}.`, 20) first: number,
    @Takes('date', () => DateScalar, 'Only those that include this day.') date?: Day | null,
    @Takes('administrator', () => String, 'Only those confined to this administrator.')
    administrator?: string | null,
  ): Promise<CloseRun[]> {
    if (first < 0 || first > MOST_CLOSES)
      throw invalidInput(`first must be from 0 to ${MOST_CLOSES}, got ${first}`);
    return listRuns(
      database,
      { date: date ?? null, administrator: administrator == null ? null : normalizeCode(administrator) },
      first,
    );
  }

  @Resolve(() => HoldConnection, 'What it has held back and why, by day and fund.')
  holds(
    @Root() run: CloseRun,
    @Ctx() { database }: Context,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Hold>> {
    const start = Number(HOLD_CURSORS.decode(after) ?? 0);
    return page(
      first,
      (limit) => listHolds(database, run.id, start, limit),
      (_, index) => HOLD_CURSORS.encode(start + index + 1),
      run.heldBack,
    );
  }
}

@Resolver(() => HoldType)
export class HoldResolver {
  @Resolve(() => FundType, 'The fund held back.')
  async fund(@Root() { fundId }: Hold, @Ctx() context: Context): Promise<Fund | undefined> {
    return (await context.view()).load(fundById, fundId);
  }
}
