import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import type { Snapshot } from '../snapshot.js';
import type { CurveShape } from './curve.js';

/** A what-if: one day's curve moved in parallel. */
export interface CurveShift {
  curve: string;
  date: Day;
  /** Added to each rate. A curve of prices is scaled instead: 100 raises it by 1%. */
  basisPoints: Decimal;
}

/** A snapshot's shifts are fixed by the first call, so a what-if gives them before anything is priced. */
export function curveShifts(market: Snapshot, given: readonly CurveShift[] = []): readonly CurveShift[] {
  return market.memo('curve shifts', () => given);
}

export function shifted(shape: CurveShape, { basisPoints }: CurveShift): CurveShape {
  const { convention, vertices, svensson } = shape;
  const fraction = basisPoints.div(10_000);
  const move = (rate: Decimal): Decimal =>
    convention === 'PRICE' ? rate.times(fraction.plus(1)) : rate.plus(fraction.times(100));
  return {
    ...shape,
    vertices: vertices.map(({ date, rate }) => ({ date, rate: move(rate) })),
    ...(svensson && { svensson: { ...svensson, BETA1: svensson.BETA1 + fraction.toNumber() } }),
  };
}
