import type { Fund } from '../../funds/fund.js';
import { keepsBooks } from '../../funds/valuation-request.js';
import { present } from '../../math/collections.js';
import { Refusal } from '../../math/refusal.js';
import type { Price } from '../../policy/price.js';
import type { HoldCause } from '../../store/close/entities.js';
import type { Batch, Hold } from '../../store/close/runs.js';
import { mapInSlices } from '../../store/close/slices.js';
import type { Outcome } from '../../store/close/staged-view.js';
import type { Publication, PublicationFigures } from '../../store/queries/publications.js';
import type { PriceStore } from '../../store/queries/published-prices.js';
import type { Snapshot } from '../../market/snapshot.js';
import { changedInputs, failedChecks } from '../publish-quota.js';
import type { DayMarket } from './day-market.js';
import { checked, figuresOn, pricesIn, publicationFigures, type Figures, type Totals } from './figures.js';
import type { LoadedBatch } from './load-batch.js';
import {
  failedChecksOf,
  priceChecksOf,
  statedFund,
  statedPublication,
  valueStated,
  type StatedFigures,
  type StatedFund,
} from './value-stated.js';

export interface ValuedBatch {
  /** Of the funds that can be published. */
  rows: PublicationFigures[];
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
      if ('value' in outcome) return [Object.assign(item, outcome.value)];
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

/** A fund that has a NAV, by either way of valuing it. */
interface Valued {
  totals: Totals;
  failedChecks(market: Snapshot): string[];
  /** Those that no price list has stored. */
  prices(): Price[];
  row(store: PriceStore): PublicationFigures;
}

function fromStatement(figures: StatedFigures): Valued {
  return {
    totals: figures.totals,
    failedChecks: (market) => failedChecksOf(market, figures),
    prices: () => [],
    row: () => statedPublication(figures),
  };
}

function fromBooks(fund: Fund, figures: Figures): Valued {
  return {
    totals: figures,
    failedChecks: (market) => checked(market, fund, figures).failedChecks,
    prices: () => pricesIn(figures),
    row: (store) => publicationFigures(fund, figures, store),
  };
}

/** Values and checks a batch's funds, and stores their prices. It publishes nothing. */
export async function valueBatch(
  { view, priceLists, priceStore }: DayMarket,
  batch: LoadedBatch,
  onFault: (error: unknown) => void,
): Promise<ValuedBatch> {
  const { date, funds, standing, heldSince } = batch;
  view.add(batch.facts);
  const holds = new Holds(batch, onFault);
  const step = async <T extends Item, R>(items: readonly T[], work: (market: Snapshot, item: T) => R) =>
    holds.sift(items, await view.evaluateEach(items, work));

  const opened = await step(
    funds.map((fund, index) => ({ fund, current: standing[index] })),
    (market, { fund, current }) => ({
      stated: statedFund(market, priceLists, fund, date),
      isBehind: !current && heldSince.has(fund.id) && keepsBooks(market, fund, date),
    }),
  );
  for (const list of priceLists.values()) await list.fill(view, priceStore);
  for (const { fund } of opened.filter(({ isBehind }) => isBehind))
    holds.add(fund, 'EARLIER_DAY', `its books roll from ${heldSince.get(fund.id) ?? ''}, which is held back`);

  const statedOnes = opened.filter((item): item is typeof item & { stated: StatedFund } => !!item.stated);
  const priced = holds.sift(
    statedOnes,
    statedOnes.map(({ stated }) => priceChecksOf(stated)),
  );
  const all = [
    ...(await step(priced, (market, { stated, priceChecks }) => ({
      valued: fromStatement(valueStated(market, stated, priceChecks)),
    }))),
    ...(await step(
      opened.filter(({ stated, isBehind }) => !stated && !isBehind),
      (market, { fund }) => ({ valued: fromBooks(fund, figuresOn(market, fund, date)) }),
    )),
  ];

  let unchanged = 0;
  for (const { fund, current, valued } of all) {
    if (current?.digest === valued.totals.digest) unchanged++;
    else if (current) holds.refuse(fund, changedInputs(fund, current, valued.totals));
  }
  const clean = await step(
    all.filter(({ current }) => !current),
    (market, { fund, valued }) => {
      const failed = valued.failedChecks(market);
      if (failed.length > 0) throw failedChecks(fund, { ...valued.totals, failedChecks: failed });
      return {};
    },
  );
  await priceStore.store(
    view.sql,
    clean.flatMap(({ valued }) => valued.prices()),
  );
  const rows = await mapInSlices(clean, ({ valued }) => valued.row(priceStore));
  return { rows, unchanged, holds: holds.list };
}
