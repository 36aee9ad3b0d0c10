import { curveShifts, type CurveShift } from '../../market/curves/shift.js';
import { withoutSuperseded, type Observation, type ObservationField } from '../../market/observation.js';
import {
  LAST_OBSERVATIONS,
  OBSERVATIONS,
  oneDay,
  type LastObservationKey,
  type ObservationWindow,
} from '../../market/observations.js';
import type { Need, Snapshot } from '../../market/snapshot.js';
import { groupBy } from '../../math/collections.js';
import { lastObservations, observationsInWindows } from '../queries/observations.js';
import type { Query, Scope } from '../query.js';
import { View } from '../view.js';

/** A rate and its price are one quote, so supposing either sets aside the other as recorded. */
const SAME_QUOTE: Partial<Record<ObservationField, readonly ObservationField[]>> = {
  RATE: ['PRICE', 'SETTLEMENT'],
  PRICE: ['RATE'],
  SETTLEMENT: ['RATE'],
};

const subjectOf = ({ source, key, date, period, qualifier }: Observation, field: ObservationField): string =>
  JSON.stringify([source, key, date, period, qualifier, field]);

/** A view with supposed quotes and curve shifts laid over what is recorded. Nothing of them is stored. */
export class WhatIfView extends View {
  private readonly byKey: Map<string, Observation[]>;
  private readonly setAside: Set<string>;

  /** @param quotes with record ids above any that is stored, so that they count as corrections */
  constructor(
    private readonly base: View,
    private readonly quotes: readonly Observation[],
    private readonly shifts: readonly CurveShift[],
  ) {
    super(base.sql, base.revision);
    this.byKey = groupBy(quotes, ({ key }) => key);
    this.setAside = new Set(
      quotes.flatMap((quote) => (SAME_QUOTE[quote.field] ?? []).map((field) => subjectOf(quote, field))),
    );
  }

  override evaluate<T>(work: (market: Snapshot) => T): Promise<T> {
    return super.evaluate((market) => {
      curveShifts(market, this.shifts);
      return work(market);
    });
  }

  protected override queryFor(dataset: Need['dataset']): Query<unknown, unknown> {
    if (dataset === OBSERVATIONS) return (scope, keys) => this.inWindows(scope, keys as ObservationWindow[]);
    if (dataset === LAST_OBSERVATIONS) return (scope, keys) => this.last(scope, keys as LastObservationKey[]);
    return View.queryIn(this.base, dataset);
  }

  private async inWindows(
    scope: Scope,
    windows: readonly ObservationWindow[],
  ): Promise<(readonly Observation[])[]> {
    const stored = await observationsInWindows(scope, windows);
    return windows.map(({ key, from, to, prefix }, index) => {
      const ofKey = prefix ? this.quotes.filter((quote) => quote.key.startsWith(key)) : this.byKey.get(key);
      const supposed = (ofKey ?? []).filter(({ date }) => from <= date && date <= to);
      const recorded = stored[index] ?? [];
      if (supposed.length === 0) return recorded;
      const kept = recorded.filter((figure) => !this.setAside.has(subjectOf(figure, figure.field)));
      return withoutSuperseded([...kept, ...supposed]);
    });
  }

  private async last(scope: Scope, keys: readonly LastObservationKey[]): Promise<(readonly Observation[])[]> {
    const stored = await lastObservations(scope, keys);
    const touched = keys.flatMap(({ key, field, to, source }, index) => {
      const supposed = this.byKey.get(key);
      if (!supposed) return [];
      const matching = supposed.filter(
        (quote) => quote.field === field && quote.date <= to && quote.source === (source ?? quote.source),
      );
      const day = [...matching, ...(stored[index] ?? [])]
        .map(({ date }) => date)
        .sort()
        .at(-1);
      return day === undefined ? [] : [{ index, window: oneDay(key, day) }];
    });
    const days =
      touched.length > 0
        ? await this.inWindows(
            scope,
            touched.map(({ window }) => window),
          )
        : [];
    const answers = [...stored];
    touched.forEach(({ index }, place) => (answers[index] = days[place] ?? []));
    return answers;
  }
}
