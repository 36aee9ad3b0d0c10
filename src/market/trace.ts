import type { Day } from '../calendar/day.js';
import { Decimal, type DecimalValue } from '../math/decimal.js';
import type { Decision } from './decision.js';
import type { Observation, ObservationField } from './observation.js';

export interface CalculationStep {
  name: string;
  /** With its numbers in place, such as "T6(4516.3 × 98.1 / 100)". */
  formula: string;
  value: Decimal;
}

export interface CashFlow {
  date: Day;
  businessDays: number;
  amount: Decimal;
  presentValue: Decimal;
}

/** A trade or quote that was looked at and left out. */
export interface DroppedInput {
  observation: Observation;
  reason: string;
}

/**
 * Collects an explanation while a figure is worked out. Code takes `trace?: Trace` and calls
 * `trace?.step(…)`, so that no text is built unless someone asked for it.
 */
export class Trace {
  private readonly read: Observation[] = [];
  readonly steps: CalculationStep[] = [];
  readonly cashFlows: CashFlow[] = [];
  readonly dropped: DroppedInput[] = [];
  readonly decisions: Decision[] = [];

  /** Each once, in the order first read. */
  get inputs(): Observation[] {
    if (this.read.length < 2) return [...this.read];
    const seen = new Map<ObservationField, Set<number>>();
    return this.read.filter(({ recordId, field }) => {
      let records = seen.get(field);
      if (!records) seen.set(field, (records = new Set()));
      return records.size < records.add(recordId).size;
    });
  }

  input(observation: Observation): void {
    this.read.push(observation);
  }

  drop(observation: Observation, reason: string): void {
    this.dropped.push({ observation, reason });
  }

  decision(decision: Decision): void {
    if (!this.decisions.some(({ id }) => id === decision.id)) this.decisions.push(decision);
  }

  step(name: string, formula: string, value: DecimalValue): void {
    this.steps.push({ name, formula, value: typeof value === 'object' ? value : new Decimal(value) });
  }

  cashFlow(flow: CashFlow): void {
    this.cashFlows.push(flow);
  }

  clear(): void {
    for (const list of [this.read, this.steps, this.cashFlows, this.dropped, this.decisions])
      if (list.length > 0) list.length = 0;
  }

  /** Appends the explanation of a figure that this one rests on. */
  include(other: Trace): void {
    for (const observation of other.read) this.input(observation);
    this.steps.push(...other.steps);
    this.cashFlows.push(...other.cashFlows);
    this.dropped.push(...other.dropped);
    for (const decision of other.decisions) this.decision(decision);
  }
}
