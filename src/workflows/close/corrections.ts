import { LAST_DAY, type Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import { valueFund } from '../../funds/valuation.js';
import { replayRequests } from '../../funds/valuation-request.js';
import type { Snapshot } from '../../market/snapshot.js';
import { compareText, present } from '../../math/collections.js';
import { invalidInput, Refusal } from '../../math/refusal.js';
import { publishedBookDay } from '../../store/books/published-books.js';
import { countPublishedSince, investingFunds } from '../../store/close/restatements.js';
import { inChunks } from '../../store/close/slices.js';
import { StagedView } from '../../store/close/staged-view.js';
import { publicationsInRange, type Publication } from '../../store/queries/publications.js';
import { digestOf } from '../../store/queries/published-prices.js';
import type { View } from '../../store/view.js';
import { cycleThrough, describeCycle } from './cycles.js';
import { checked, figuresFrom, type Figures } from './figures.js';
import { investorEffects, type InvestorEffect } from './investor-effects.js';
import { selectFunds, type FundSelection } from './start-close.js';

export interface CorrectionInput extends FundSelection {
  from: Day;
  /** Whether the caller may see a fund that holds one of those named. Default: yes. */
  reaches?: (fund: Fund) => boolean;
}

/** A publication that today's inputs would not give. */
export interface Affected {
  fund: Fund;
  published: Publication;
  /** What it should be, or why that cannot be worked out. */
  corrected: Figures | Refusal;
  investors: InvestorEffect[];
}

export interface Correction {
  /** How many publications were valued again. */
  examined: number;
  /** By day, and within a day invested funds before those that hold them. */
  affected: Affected[];
  /** Of all the changes, so that a restatement can be held to what was reviewed. */
  fingerprint: string;
}

export const MOST_EXAMINED = 100_000;
/** Their figures are all held in memory, to be written together. */
export const MOST_AFFECTED_POSITIONS = 1_000_000;
const FUND_DAYS_AT_ONCE = 1000;

type Change = Omit<Affected, 'investors'>;

/** The funds chosen and, when they were named, whichever hold them, at any remove. */
async function fundsToExamine(view: View, input: CorrectionInput): Promise<readonly Fund[]> {
  const { administrator, funds } = await selectFunds(view, input, LAST_DAY);
  if (!input.funds) return funds;
  const found = new Map(funds.map((fund) => [fund.id, fund]));
  for (let added = funds; added.length > 0;) {
    const holders = await investingFunds(
      view,
      added.map(({ id }) => id),
      input.from,
    );
    added = holders.filter(
      (fund) =>
        !found.has(fund.id) &&
        fund.administrator === (administrator ?? fund.administrator) &&
        (input.reaches?.(fund) ?? true),
    );
    for (const fund of added) found.set(fund.id, fund);
  }
  return [...found.values()];
}

function changesOf(market: Snapshot, fund: Fund, publications: readonly Publication[]): Change[] {
  const [first, last] = [present(publications[0], 'a day'), present(publications.at(-1), 'a day')];
  const requests = new Map(
    replayRequests(market, fund, first.date, last.date).map((request) => [request.date, request]),
  );
  return market
    .map(publications, (published): Change | [] => {
      const request = requests.get(published.date);
      try {
        if (!request) throw invalidInput(`${published.date} is no longer a business day`);
        const corrected = figuresFrom(request, valueFund(market, request));
        return corrected.digest === published.digest ? [] : { fund, published, corrected };
      } catch (error) {
        if (error instanceof Refusal) return { fund, published, corrected: error };
        throw error;
      }
    })
    .flat();
}

function refuseCycle(waits: ReadonlyMap<number, number[]>, funds: readonly Fund[]): never {
  const cycle = [...waits.keys()].reduce<number[] | undefined>(
    (found, id) => found ?? cycleThrough(waits, id),
    undefined,
  );
  const codes = present(cycle, 'a cycle').map(
    (id) =>
      present(
        funds.find((fund) => fund.id === id),
        'a fund',
      ).code,
  );
  throw new Refusal('CONFLICT', describeCycle(codes));
}

/** Values each fund's days again, invested funds first, so that those who hold them get the corrected quotas. */
async function replayAll(
  view: View,
  from: Day,
  standing: ReadonlyMap<Fund, readonly Publication[]>,
): Promise<Change[]> {
  const changes = new Map<number, Change[] | undefined>(
    [...standing.keys()].map(({ id }) => [id, undefined]),
  );
  const staged = new StagedView(view.sql, view.revision, (fundId, _to, stored) => {
    if (!stored || stored.date < from || !changes.has(fundId)) return stored;
    const ofFund = changes.get(fundId);
    if (!ofFund) return 'NOT_YET';
    const corrected = ofFund.find(({ published }) => published.date === stored.date)?.corrected;
    return !corrected || corrected instanceof Refusal
      ? stored
      : { ...stored, version: stored.version + 1, value: corrected.quota };
  });
  const longest = [...standing.values()].reduce((most, { length }) => Math.max(most, length), 1);
  const ordered: Change[][] = [];
  let positions = 0;
  for (let open = [...standing.keys()]; open.length > 0;) {
    const waits = new Map<number, number[]>();
    for (const funds of inChunks(open, Math.ceil(FUND_DAYS_AT_ONCE / longest))) {
      const outcomes = await staged.evaluateEach(funds, (market, fund) =>
        changesOf(market, fund, standing.get(fund) ?? []),
      );
      staged.forgetFunds();
      for (const [index, outcome] of outcomes.entries()) {
        const { id } = present(funds[index], 'a fund');
        if ('error' in outcome) throw outcome.error;
        if ('waitsFor' in outcome) {
          waits.set(id, outcome.waitsFor);
          continue;
        }
        changes.set(id, outcome.value);
        ordered.push(outcome.value);
        for (const { corrected } of outcome.value)
          if (!(corrected instanceof Refusal)) positions += corrected.positions.length;
      }
      if (positions > MOST_AFFECTED_POSITIONS)
        throw invalidInput(
          `the affected publications have over ${MOST_AFFECTED_POSITIONS} positions: name an administrator or some funds`,
        );
    }
    if (waits.size === open.length) refuseCycle(waits, open);
    open = open.filter(({ id }) => waits.has(id));
    await staged.releaseQuotas();
  }
  // Only now, since a check may read the fund's own corrected quota of the day before.
  const sorted = ordered.flat().sort((a, b) => compareText(a.published.date, b.published.date));
  return staged.evaluateAll(sorted, (market, { fund, published, corrected }) => ({
    fund,
    published,
    corrected: corrected instanceof Refusal ? corrected : checked(market, fund, corrected),
  }));
}

/** Finds the publications, from a day on, that would differ if they were made now. It writes nothing. */
export async function findCorrection(view: View, input: CorrectionInput): Promise<Correction> {
  const { from } = input;
  const funds = await fundsToExamine(view, input);
  const examined = await countPublishedSince(
    view,
    funds.map(({ id }) => id),
    from,
  );
  if (examined > MOST_EXAMINED)
    throw invalidInput(
      `${examined} publications would be valued again, and the limit is ${MOST_EXAMINED}: name an administrator or some funds`,
    );
  const publications = await publicationsInRange(
    view,
    funds.map(({ id }) => ({ fundId: id, from, to: LAST_DAY, limit: MOST_EXAMINED })),
  );
  const standing = funds
    .map((fund, index) => [fund, publications[index] ?? []] as const)
    .filter(([, days]) => days.length > 0);
  const changes = await replayAll(view, from, new Map(standing));
  const affected = await Promise.all(
    changes.map(async (change) => {
      const day = change.corrected instanceof Refusal ? undefined : change.corrected.books?.day;
      const before = day?.flows.length ? await view.load(publishedBookDay, change.published.id) : undefined;
      return { ...change, investors: investorEffects(before, day) };
    }),
  );
  const marks = affected.map(
    ({ published, corrected }) => `${published.id} ${corrected instanceof Refusal ? '' : corrected.digest}`,
  );
  return { examined, affected, fingerprint: digestOf(marks.sort()) };
}
