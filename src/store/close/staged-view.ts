import { isDeepStrictEqual } from 'node:util';
import type { Day } from '../../calendar/day.js';
import { CALENDAR_EXCEPTIONS } from '../../market/calendars.js';
import { DECIDED_SUBJECTS, DECISIONS } from '../../market/decision.js';
import { INSTRUMENT_VERSIONS } from '../../market/instruments.js';
import { LAST_OBSERVATIONS, OBSERVATIONS } from '../../market/observations.js';
import { LAST_PUBLISHED_QUOTA, type QuotaOnPlatform } from '../../market/published-quotas.js';
import { REFERENCE_FACTS } from '../../market/reference-facts.js';
import { NOT_LOADED, Snapshot, type Need } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { fetchFacts, type Fact } from '../datasets.js';
import { fundByCode } from '../queries/funds.js';
import type { Scope } from '../query.js';
import type { Sql } from '../sql.js';
import { mapInSlices } from './slices.js';
import { isOfOneFund, StagedSnapshot } from './staged-snapshot.js';

/** What came of one item's work. `waitsFor` lists the funds whose quotas it cannot have yet. */
export type Outcome<R> = { value: R } | { error: unknown } | { waitsFor: number[] };

/** Says which quota of an invested fund may be used up to a day, given the last one stored, or that it is not known yet. */
export type QuotaGate = (
  fundId: number,
  to: Day,
  stored: QuotaOnPlatform | undefined,
) => QuotaOnPlatform | undefined | 'NOT_YET';

const UNTOUCHED_BY_PUBLISHING = new Set(
  [
    CALENDAR_EXCEPTIONS,
    DECIDED_SUBJECTS,
    DECISIONS,
    INSTRUMENT_VERSIONS,
    LAST_OBSERVATIONS,
    OBSERVATIONS,
    REFERENCE_FACTS,
  ].map(({ name }) => name),
);

const quotaKey = ({ key }: Need): { fund: string; to: Day } => key as { fund: string; to: Day };

/** Fetches what `ask` wants or first reads, apart from any view, so that it can go on while one is at work. */
export function fetchAhead(scope: Scope, ask: (market: Snapshot) => void): Promise<Fact[]> {
  const market = new Snapshot();
  try {
    ask(market);
  } catch (error) {
    if (error !== NOT_LOADED) throw error;
  }
  return fetchFacts(scope, market.takeNeeds());
}

/**
 * A view for work on many funds that hold each other. An invested fund's quota is withheld until the gate lets it
 * through, so nothing is ever worked out from a quota that is about to change, and every price can be kept.
 */
export class StagedView implements Scope {
  private readonly snapshot = new StagedSnapshot();
  private readonly withheld = new Map<string, { need: Need; fundId: number }>();
  private readonly sharedFacts: Fact[] = [];
  private fundFacts: Fact[] = [];

  constructor(
    readonly sql: Sql,
    public revision: number,
    private readonly gate: QuotaGate,
  ) {}

  /** Runs pure work for each item, loading what all of them ask for together. */
  async evaluateEach<T, R>(
    items: readonly T[],
    work: (market: Snapshot, item: T) => R,
  ): Promise<Outcome<R>[]> {
    const outcomes = new Array<Outcome<R> | undefined>(items.length);
    const tryItem = (index: number): void => {
      try {
        outcomes[index] = { value: work(this.snapshot, items[index] as T) };
      } catch (error) {
        if (error !== NOT_LOADED) outcomes[index] = { error };
      }
    };
    let open = [...items.keys()];
    do {
      await mapInSlices(open, tryItem);
      open = open.filter((index) => !outcomes[index]);
    } while (open.length > 0 && (await this.load(this.snapshot.takeNeeds())));

    await mapInSlices(open, (index) => {
      const read = [...this.snapshot.quotasReadBy(() => tryItem(index))];
      const waitsFor = [...new Set(read.flatMap((id) => this.withheld.get(id)?.fundId ?? []))];
      outcomes[index] ??= waitsFor.length > 0 ? { waitsFor } : { error: NOT_LOADED };
    });
    return outcomes.map((outcome) => present(outcome, 'an outcome'));
  }

  /** `evaluateEach` for work that waits for no quota. It throws the first error. */
  async evaluateAll<T, R>(items: readonly T[], work: (market: Snapshot, item: T) => R): Promise<R[]> {
    return (await this.evaluateEach(items, work)).map((outcome) => {
      if ('value' in outcome) return outcome.value;
      throw 'error' in outcome ? outcome.error : new Error('a quota was withheld');
    });
  }

  /** Puts the withheld quotas to the gate again. */
  async releaseQuotas(): Promise<void> {
    const needs = [...this.withheld.values()].map(({ need }) => need);
    this.withheld.clear();
    await this.load(needs);
  }

  /** Takes in facts from `fetchAhead`. They do not go through the gate. */
  add(facts: readonly Fact[]): void {
    for (const fact of facts) this.supply(fact, fact.value);
  }

  /** Drops what was loaded for the funds valued so far, and gives it. */
  forgetFunds(): readonly Fact[] {
    const { fundFacts } = this;
    this.snapshot.forgetFunds();
    this.fundFacts = [];
    return fundFacts;
  }

  /** Whether all the market data that it has loaded, and these facts of funds, read the same in a later scope. */
  async readsTheSame(
    later: Scope,
    { onlyPublished, fundFacts }: { onlyPublished: boolean; fundFacts: readonly Fact[] },
  ): Promise<boolean> {
    const facts = [...this.sharedFacts, ...fundFacts].filter(
      ({ need }) => !onlyPublished || !UNTOUCHED_BY_PUBLISHING.has(need.dataset.name),
    );
    const before = new Map(facts.map(({ need, value }) => [need, value]));
    const now = await fetchFacts(later, [...before.keys()]);
    const same = await mapInSlices(now, ({ need, value }) => isDeepStrictEqual(value, before.get(need)));
    return !same.includes(false);
  }

  private supply(fact: Fact, value: unknown): void {
    this.snapshot.supply(fact.need, value);
    (isOfOneFund(fact.need.key) ? this.fundFacts : this.sharedFacts).push(fact);
  }

  /** False when there was nothing to supply. */
  private async load(needs: readonly Need[]): Promise<boolean> {
    const quotas = needs.filter(({ dataset }) => dataset.name === LAST_PUBLISHED_QUOTA.name);
    const [facts, funds] = await Promise.all([
      fetchFacts(this, needs),
      quotas.length > 0
        ? fundByCode(
            this,
            quotas.map((need) => quotaKey(need).fund),
          )
        : [],
    ]);
    const fundIds = new Map(quotas.map((need, index) => [need, funds[index]?.id]));
    let supplied = 0;
    for (const fact of facts) {
      const { need } = fact;
      const fundId = fundIds.get(need);
      const value =
        fundId === undefined
          ? fact.value
          : this.gate(fundId, quotaKey(need).to, fact.value as QuotaOnPlatform | undefined);
      if (fundId !== undefined && value === 'NOT_YET') {
        this.withheld.set(need.id, { need, fundId });
        continue;
      }
      this.supply(fact, value);
      supplied++;
    }
    return supplied > 0;
  }
}
