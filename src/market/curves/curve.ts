import type { Calendar } from '../../calendar/calendar.js';
import { daysBetween, type Day } from '../../calendar/day.js';
import { countWhile, present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf, ONE } from '../../math/decimal.js';
import { invalidData, missing, notApplicable } from '../unavailable.js';
import { svenssonRate, type SvenssonParameters } from './svensson.js';

/** How a curve's figures are quoted. A rate is in percent a year. */
export const CURVE_CONVENTIONS = ['EXPONENTIAL_252', 'LINEAR_360', 'PRICE'] as const;
export type CurveConvention = (typeof CURVE_CONVENTIONS)[number];

export const INTERPOLATIONS = ['FLAT_FORWARD', 'LINEAR', 'LINEAR_FACTOR'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

export const USUAL_INTERPOLATION: Record<CurveConvention, Interpolation> = {
  EXPONENTIAL_252: 'FLAT_FORWARD',
  LINEAR_360: 'LINEAR_FACTOR',
  PRICE: 'LINEAR',
};

export interface Vertex {
  date: Day;
  /** A rate, or the forward price on a curve of prices. */
  rate: Decimal;
}

/** All that a curve is made of. Plain data, so that a publication can keep it. */
export interface CurveShape {
  convention: CurveConvention;
  interpolation: Interpolation;
  vertices: readonly Vertex[];
  /** When present, it gives the rates, and the vertices are only a sample of them. */
  svensson?: SvenssonParameters;
}

interface Node extends Vertex {
  /** In years of the convention. */
  term: number;
  value: number;
}

/** Interpolation runs in doubles. Its noise is rounded off, or a flat 13.15 could truncate to 13.14. */
const clean = (value: number): Decimal => new Decimal(value.toPrecision(13));

/** A term structure as seen from one day. Vertices of that day or before are left out, but for a spot price. */
export class Curve {
  private readonly nodes: Node[];

  constructor(
    readonly shape: CurveShape,
    readonly date: Day,
    private readonly calendar: Calendar,
  ) {
    const all = shape.vertices.map((vertex) => ({
      ...vertex,
      term: this.termOf(vertex.date),
      value: vertex.rate.toNumber(),
    }));
    const live = all.filter(({ term }) => term > 0 || (term === 0 && shape.convention === 'PRICE'));
    this.nodes = [...new Map(live.map((node) => [node.term, node])).values()].sort((a, b) => a.term - b.term);
    if (this.nodes.length === 0) throw missing(`the curve has no vertex after ${date}`);
    const impossible =
      shape.convention === 'PRICE'
        ? undefined
        : this.nodes.find(({ value, term }) => !(this.growthAt(value, term) > 0));
    if (impossible)
      throw invalidData(`the rate ${impossible.rate.toFixed()}% for ${impossible.date} is impossible`);
  }

  get vertices(): readonly Vertex[] {
    return this.nodes.map(({ date, rate }) => ({ date, rate }));
  }

  businessDays(to: Day): number {
    return this.calendar.businessDays(this.date, to);
  }

  /** The zero rate to a day in percent, or the forward price. Exact on a vertex, else to 13 digits. */
  rate(to: Day): Decimal {
    const term = this.termOf(to);
    const { svensson } = this.shape;
    if (svensson) return clean(svenssonRate(svensson, Math.max(term, 1 / BUSINESS_DAYS_A_YEAR)));
    const index = countWhile(this.nodes, (node) => node.term < term);
    const next = this.nodes[index];
    if (next && (index === 0 || next.term === term)) return next.rate;
    // Past the last vertex, the last segment goes on.
    const after = next ?? present(this.nodes.at(-1), 'a vertex');
    const before = this.nodes[index - (next ? 1 : 2)];
    if (!before) return after.rate;
    const value = next ? this.interpolate(before, after, term) : this.extrapolate(before, after, term);
    if (!Number.isFinite(value)) throw invalidData(`the curve cannot be extended to ${to}`);
    return clean(value);
  }

  /** What 1 grows to by a day, to about 15 digits. */
  growth(to: Day): Decimal {
    const { convention } = this.shape;
    if (convention === 'PRICE') throw notApplicable('a curve of prices has no discount factors');
    if (to <= this.date) return ONE;
    const rate = this.rate(to);
    if (convention === 'LINEAR_360') return growthOf(rate.times(daysBetween(this.date, to)).div(360));
    return new Decimal(this.growthAt(rate.toNumber(), this.termOf(to)));
  }

  discountFactor(to: Day): Decimal {
    return ONE.div(this.growth(to));
  }

  /** The rate that the curve implies between two later days, in its own convention. */
  forwardRate(from: Day, to: Day): Decimal {
    const years = this.termOf(to) - this.termOf(from);
    if (!(years > 0) || from < this.date)
      throw notApplicable(
        `a forward needs a period that starts on ${this.date} or later, and has days in it`,
      );
    return clean(this.rateFor(this.growth(to).div(this.growth(from)).toNumber(), years));
  }

  private termOf(day: Day): number {
    return this.shape.convention === 'EXPONENTIAL_252'
      ? this.businessDays(day) / BUSINESS_DAYS_A_YEAR
      : daysBetween(this.date, day) / 360;
  }

  private growthAt(percent: number, years: number): number {
    return this.shape.convention === 'LINEAR_360'
      ? 1 + (percent / 100) * years
      : Math.exp(years * Math.log1p(percent / 100));
  }

  private rateFor(growth: number, years: number): number {
    return (
      100 *
      (this.shape.convention === 'LINEAR_360' ? (growth - 1) / years : Math.expm1(Math.log(growth) / years))
    );
  }

  private interpolate(
    before: Node,
    after: Node,
    term: number,
    interpolation = this.shape.interpolation,
  ): number {
    const between = (read: (node: Node) => number): number =>
      read(before) + ((read(after) - read(before)) * (term - before.term)) / (after.term - before.term);
    if (interpolation === 'LINEAR' || this.shape.convention === 'PRICE') return between(({ value }) => value);
    // Logarithms, and the interest without its principal, keep the digits that a factor near 1 would lose.
    if (this.shape.convention === 'EXPONENTIAL_252' && interpolation === 'FLAT_FORWARD') {
      return 100 * Math.expm1(between((node) => node.term * Math.log1p(node.value / 100)) / term);
    }
    if (this.shape.convention === 'LINEAR_360' && interpolation === 'LINEAR_FACTOR')
      return between((node) => node.term * node.value) / term;
    const growth = (node: Node): number => this.growthAt(node.value, node.term);
    return this.rateFor(
      interpolation === 'FLAT_FORWARD'
        ? Math.exp(between((node) => Math.log(growth(node))))
        : between(growth),
      term,
    );
  }

  /** A slope in rates would run away, so a curve that is linear on them goes on at its last forward too. */
  private extrapolate(before: Node, last: Node, term: number): number {
    const { convention, interpolation } = this.shape;
    return this.interpolate(
      before,
      last,
      term,
      interpolation === 'LINEAR' ? USUAL_INTERPOLATION[convention] : interpolation,
    );
  }
}
