import type { Calendar } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import { countWhile, groupBy, present } from '../math/collections.js';
import { Decimal, round } from '../math/decimal.js';
import type { Observation } from './observation.js';
import { invalidData } from './unavailable.js';

/** What a smile's points are told apart by: a call's delta in percent, or the strike. */
export type SmileAxis = 'DELTA' | 'STRIKE';

export interface SurfacePoint {
  /** Null for a figure that holds for every term. */
  expiry: Day | null;
  /** Null for a figure that holds for the whole smile. */
  position: number | null;
  observation: Observation;
}

/** The qualifier of a point: D25 for a delta of 25%, K32.5 for a strike. */
export function smileQualifier(axis: SmileAxis, position: Decimal): string {
  return `${axis === 'DELTA' ? 'D' : 'K'}${position.toFixed()}`;
}

/** The neighbours of `x` and how far it is from the first to the second. Beyond the ends, the end itself. */
function bracket<T>(sorted: readonly T[], positionOf: (item: T) => number, x: number): [T, T, number] {
  const index = countWhile(sorted, (item) => positionOf(item) < x);
  const after = present(sorted[index] ?? sorted.at(-1), 'a point');
  const before = sorted[index - 1] ?? after;
  const gap = positionOf(after) - positionOf(before);
  return [before, after, gap === 0 ? 0 : (x - positionOf(before)) / gap];
}

/** One source's volatilities for one underlying and day: linear along the smile, linear in total variance along the term, flat beyond both. */
export class VolatilitySurface {
  readonly axis: SmileAxis | null;
  readonly points: readonly SurfacePoint[];
  private readonly smiles: { businessDays: number; points: SurfacePoint[] }[];

  /** @param figures VOLATILITY observations of one key and day; there is at least one */
  constructor(
    figures: readonly Observation[],
    readonly date: Day,
    private readonly calendar: Calendar,
  ) {
    const bad = figures.find(({ qualifier }) => !/^([DK]\d+(\.\d+)?)?$/.test(qualifier));
    if (bad)
      throw invalidData(
        `${bad.key} has the point "${bad.qualifier}", which is neither a delta (D25) nor a strike (K32.5)`,
      );
    const axes = new Set(
      figures.flatMap(({ qualifier }) =>
        qualifier === '' ? [] : qualifier.startsWith('D') ? ('DELTA' as const) : ('STRIKE' as const),
      ),
    );
    if (axes.size > 1) throw invalidData(`${figures[0]?.key ?? ''} mixes deltas and strikes`);
    this.axis = [...axes][0] ?? null;
    this.points = figures.map((observation) => ({
      expiry: observation.period,
      position: observation.qualifier === '' ? null : Number(observation.qualifier.slice(1)),
      observation,
    }));
    // A figure for every term or the whole smile gives way to more specific ones.
    const specific = (points: readonly SurfacePoint[], name: 'expiry' | 'position'): SurfacePoint[] =>
      points.filter((point) => point[name] !== null || points.every((other) => other[name] === null));
    this.smiles = [...groupBy(specific(this.points, 'expiry'), ({ expiry }) => this.termOf(expiry ?? date))]
      .map(([businessDays, points]) => ({
        businessDays,
        points: specific(points, 'position').sort((a, b) => (a.position ?? 0) - (b.position ?? 0)),
      }))
      .sort((a, b) => a.businessDays - b.businessDays);
  }

  /**
   * In percent a year, R4, with the figures it came from.
   * @param position on the surface's `axis`; ignored when it has none
   */
  at(expiry: Day, position: number): { value: Decimal; inputs: Observation[] } {
    const term = this.termOf(expiry);
    const [near, far, weight] = bracket(this.smiles, ({ businessDays }) => businessDays, term);
    const inputs = new Set<Observation>();
    const varianceOf = ({ points }: { points: SurfacePoint[] }): number => {
      const [low, high, share] = bracket(points, (point) => point.position ?? 0, position);
      inputs.add(low.observation).add(high.observation);
      return (
        (low.observation.value.toNumber() * (1 - share) + high.observation.value.toNumber() * share) ** 2
      );
    };
    const variance =
      near === far
        ? varianceOf(near)
        : ((1 - weight) * near.businessDays * varianceOf(near) +
            weight * far.businessDays * varianceOf(far)) /
          term;
    return { value: round(new Decimal(Math.sqrt(variance)), 4), inputs: [...inputs] };
  }

  private termOf(expiry: Day): number {
    return Math.max(this.calendar.businessDays(this.date, expiry), 1);
  }
}
