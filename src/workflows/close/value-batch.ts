import type { Fund } from '../../funds/fund.js';
import { keepsBooks } from '../../funds/valuation-request.js';
import { present } from '../../math/collections.js';
import { Refusal } from '../../math/refusal.js';
import type { HoldCause } from '../../store/close/entities.js';
import { earlierHolds, type Batch, type Hold } from '../../store/close/runs.js';
import { fundById } from '../../store/queries/funds.js';
import { publicationOf, type Publication } from '../../store/queries/publications.js';
import { changedInputs, failedChecks, figuresToPublish, type Figures } from '../publish-quota.js';
import type { DayMarket } from './day-market.js';

export interface ValuedBatch {
  clean: { fund: Fund; figures: Figures }[];
  /** What stood, when they were valued, for the funds that were already published. */
  standing: readonly (Publication | undefined)[];
  unchanged: number;
  holds: Hold[];
}

const CAUSES: Partial<Record<Refusal['errorCode'], HoldCause>> = {
  UNPRICED_POSITIONS: 'UNPRICED_POSITIONS',
  CHECKS_FAILED: 'CHECKS_FAILED',
  CONFLICT: 'INPUTS_CHANGED',
};

/** Values and checks a batch's funds. It writes nothing. */
export async function valueBatch(
  { view }: DayMarket,
  batch: Batch,
  onFault: (error: unknown) => void,
): Promise<ValuedBatch> {
  const { date, fundIds } = batch;
  const [found, standing, heldSince] = await Promise.all([
    fundById(view, fundIds),
    publicationOf(
      view,
      fundIds.map((fundId) => ({ fundId, date })),
    ),
    earlierHolds(view.sql, batch),
  ]);
  const funds = found.map((fund) => present(fund, 'the fund'));
  const outcomes = await view.evaluateEach(funds, (market, fund) =>
    heldSince.has(fund.id) && !standing[funds.indexOf(fund)] && keepsBooks(market, fund, date)
      ? undefined
      : figuresToPublish(market, fund, date),
  );

  const valued: ValuedBatch = { clean: [], standing, unchanged: 0, holds: [] };
  for (const [index, fund] of funds.entries()) {
    const [outcome, current] = [present(outcomes[index], 'an outcome'), standing[index]];
    const hold = (cause: Hold['cause'], message: string, rest: Partial<Hold> = {}): void =>
      void valued.holds.push({ fundId: fund.id, date, cause, message, details: [], waitsFor: [], ...rest });
    const refuse = ({ errorCode, message, details }: Refusal): void =>
      hold(CAUSES[errorCode] ?? 'OTHER', message, { details });

    if ('waitsFor' in outcome) hold('WAITING', '', outcome);
    else if ('error' in outcome) {
      if (outcome.error instanceof Refusal) refuse(outcome.error);
      else {
        onFault(outcome.error);
        hold('OTHER', `${fund.code} could not be valued because of a fault: see the worker's log`);
      }
    } else if (!outcome.value)
      hold('EARLIER_DAY', `its books roll from ${heldSince.get(fund.id) ?? ''}, which is held back`);
    else if (current?.digest === outcome.value.digest) valued.unchanged++;
    else if (current) refuse(changedInputs(fund, current, outcome.value));
    else if (outcome.value.failedChecks.length > 0) refuse(failedChecks(fund, outcome.value));
    else valued.clean.push({ fund, figures: outcome.value });
  }
  return valued;
}
