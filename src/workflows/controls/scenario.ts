import type { Day } from '../../calendar/day.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import type { CurveShift } from '../../market/curves/shift.js';
import type { Observation } from '../../market/observation.js';
import { toRecord, type TypedFigure } from '../../market/typed-figure.js';
import { present } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';
import { Problems } from '../../math/refusal.js';
import type { Lineage } from '../../policy/price.js';
import { WhatIfView } from '../../store/controls/what-if-view.js';
import type { View } from '../../store/view.js';
import { resolveKeys } from '../record-observations.js';
import { describeFigure, lineageNodes } from './lineage-walk.js';

export interface Scenario {
  policy?: string | null | undefined;
  quotes?: readonly TypedFigure[] | null | undefined;
  curveShifts?: readonly { curve: string; basisPoints: Decimal }[] | null | undefined;
}

export interface Supposition {
  view: View;
  /** Says which quotes and shifts no price rests on, since a slip in one would read as "no effect". */
  unused(lineages: () => Promise<readonly Lineage[]>): Promise<string[]>;
}

const MOST_BASIS_POINTS = 5000;
const FIRST_SUPPOSED_ID = 2 ** 52;

/** @param side names the scenario in messages */
export async function suppose(view: View, scenario: Scenario, date: Day, side: string): Promise<Supposition> {
  const [figures, given] = [scenario.quotes ?? [], scenario.curveShifts ?? []];
  if (figures.length + given.length === 0) return { view, unused: () => Promise.resolve([]) };

  const problems = new Problems();
  const shifts = given.map(({ curve, basisPoints }): CurveShift => ({
    curve: normalizeCode(curve),
    basisPoints,
    date,
  }));
  const curves = new Set<string>();
  shifts.forEach(({ curve, basisPoints }, index) => {
    const where = `${side}, shift ${index + 1}`;
    if (basisPoints.abs().gt(MOST_BASIS_POINTS))
      problems.add(where, `a shift goes up to ${MOST_BASIS_POINTS} basis points either way`);
    if (curves.has(curve)) problems.add(where, 'that curve is already shifted');
    curves.add(curve);
  });
  const typed = figures.flatMap(
    (figure, index) => problems.check(`${side}, quote ${index + 1}`, () => toRecord(figure, index + 1)) ?? [],
  );
  problems.throwIfAny();

  const { records } = await view.evaluate((market) => resolveKeys(market, typed));
  const seen = new Set<string>();
  const quotes = records.map(({ figures: asText, ...record }, index): Observation => {
    const { field, value } = present(figures[index], 'the quote');
    const quote = {
      ...record,
      field,
      value,
      recordId: FIRST_SUPPOSED_ID + index,
      revision: view.revision + 1,
      importId: 0,
      member: null,
    };
    const name = describeFigure(quote);
    if (seen.has(name)) problems.add(`${side}, quote ${index + 1}`, `${name} is already given`);
    seen.add(name);
    return quote;
  });
  problems.throwIfAny();

  return {
    view: new WhatIfView(view, quotes, shifts),
    async unused(lineages) {
      const nodes = (await lineages()).flatMap((lineage) =>
        lineageNodes(lineage).map((node) => node.lineage),
      );
      const usedIds = new Set(nodes.flatMap(({ inputs }) => inputs.map(({ recordId }) => recordId)));
      const usedCurves = new Set(nodes.flatMap((node) => node.curves.map(({ code }) => code)));
      return [
        ...quotes.filter(({ recordId }) => !usedIds.has(recordId)).map(describeFigure),
        ...shifts.filter(({ curve }) => !usedCurves.has(curve)).map(({ curve }) => `the curve ${curve}`),
      ].map((what) => `No price of the ${side} rests on ${what}.`);
    },
  };
}
