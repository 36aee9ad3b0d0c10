import type { Fund } from '../../funds/fund.js';
import { keepsBooks } from '../../funds/valuation-request.js';
import { present } from '../../math/collections.js';
import { Refusal } from '../../math/refusal.js';
import type { HoldCause } from '../../store/close/entities.js';
import { earlierHolds, type Batch, type Hold } from '../../store/close/runs.js';
import type { Outcome } from '../../store/close/staged-view.js';
import { fundById } from '../../store/queries/funds.js';
import { publicationOf, type Publication } from '../../store/queries/publications.js';
import type { Snapshot } from '../../market/snapshot.js';
import { changedInputs, failedChecks } from '../publish-quota.js';
import type { DayMarket } from './day-market.js';
import { checked, figuresOn, type Figures } from './figures.js';
import { pricesOf, statedFund, valueStated, type StatedFund } from './value-stated.js';

export interface ValuedBatch {
  clean: { fund: Fund; figures: Figures }[];
  /** For each fund, the publication that stood when it was valued. */
  standing: readonly (Publication | undefined)[];
  unchanged: number;
  holds: Hold[];
}

/** A fund on its way through the batch. */
interface Item {
  fund: Fund;
  current: Publication | undefined;
}

const CAUSES: Partial<Record<Refusal['errorCode'], HoldCause>> = {
  UNPRICED_POSITIONS: 'UNPRICED_POSITIONS',
  CHECKS_FAILED: 'CHECKS_FAILED',
  CONFLICT: 'INPUTS_CHANGED',
};

class Holds {
  readonly list: Hold[] = [];

  constructor(
    private readonly batch: Batch,
    private readonly onFault: (error: unknown) => void,
  ) {}

  add({ id: fundId }: Fund, cause: Hold['cause'], message: string, rest: Partial<Hold> = {}): void {
    this.list.push({ fundId, date: this.batch.date, cause, message, details: [], waitsFor: [], ...rest });
  }

  refuse(fund: Fund, { errorCode, message, details }: Refusal): void {
    this.add(fund, CAUSES[errorCode] ?? 'OTHER', message, { details });
  }

  /** The items whose outcome is a value, each with it. The others are held. */
  sift<T extends Item, R>(items: readonly T[], outcomes: readonly Outcome<R>[]): (T & R)[] {
    return items.flatMap((item, index) => {
      const [{ fund }, outcome] = [item, present(outcomes[index], 'an outcome')];
      if ('value' in outcome) return [{ ...item, ...outcome.value }];
      if ('waitsFor' in outcome) this.add(fund, 'WAITING', '', outcome);
      else if (outcome.error instanceof Refusal) this.refuse(fund, outcome.error);
      else {
        this.onFault(outcome.error);
        this.add(fund, 'OTHER', `${fund.code} could not be valued because of a fault: see the worker's log`);
      }
      return [];
    });
  }
}

/** Values and checks a batch's funds. It writes nothing. */
export async function valueBatch(
  { view, priceLists }: DayMarket,
  batch: Batch,
  onFault: (error: unknown) => void,
): Promise<ValuedBatch> {
  const { date, fundIds } = batch;
  const [funds, standing, heldSince] = await Promise.all([
    fundById(view, fundIds),
    publicationOf(
      view,
      fundIds.map((fundId) => ({ fundId, date })),
    ),
    earlierHolds(view.sql, batch),
  ]);
  const holds = new Holds(batch, onFault);
  const step = async <T extends Item, R>(items: readonly T[], work: (market: Snapshot, item: T) => R) =>
    holds.sift(items, await view.evaluateEach(items, work));

  const opened = await step(
    funds.map((fund, index) => ({ fund: present(fund, 'the fund'), current: standing[index] })),
    (market, { fund, current }) => ({
      stated: statedFund(market, priceLists, fund, date),
      isBehind: !current && heldSince.has(fund.id) && keepsBooks(market, fund, date),
    }),
  );
  for (const list of priceLists.values()) await list.fill(view);
  for (const { fund } of opened.filter(({ isBehind }) => isBehind))
    holds.add(fund, 'EARLIER_DAY', `its books roll from ${heldSince.get(fund.id) ?? ''}, which is held back`);

  const statedOnes = opened.filter((item): item is typeof item & { stated: StatedFund } => !!item.stated);
  const priced = holds.sift(
    statedOnes,
    statedOnes.map(({ stated }) => {
      const outcome = pricesOf(stated);
      return 'value' in outcome ? { value: { prices: outcome.value } } : outcome;
    }),
  );
  const valued = [
    ...(await step(priced, (market, { stated, prices }) => ({
      figures: valueStated(market, stated, prices),
    }))),
    ...(await step(
      opened.filter(({ stated, isBehind }) => !stated && !isBehind),
      (market, { fund }) => ({ figures: figuresOn(market, fund, date) }),
    )),
  ];

  let unchanged = 0;
  for (const { fund, current, figures } of valued) {
    if (current?.digest === figures.digest) unchanged++;
    else if (current) holds.refuse(fund, changedInputs(fund, current, figures));
  }
  const clean = await step(
    valued.filter(({ current }) => !current),
    (market, { fund, figures: unchecked, stated }) => {
      const figures = checked(market, fund, unchecked, stated?.list.policyOfFunds);
      if (figures.failedChecks.length > 0) throw failedChecks(fund, figures);
      return { figures };
    },
  );
  return { clean, standing, unchanged, holds: holds.list };
}
