import type { Day } from '../calendar/day.js';
import { Decimal, type DecimalValue } from '../math/decimal.js';
import type { Decision } from './decision.js';
import type { Observation } from './observation.js';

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
  private readonly seenInputs = new Map<string, Observation>();
  readonly steps: CalculationStep[] = [];
  readonly cashFlows: CashFlow[] = [];
  readonly dropped: DroppedInput[] = [];
  readonly decisions: Decision[] = [];

  get inputs(): Observation[] {
    return [...this.seenInputs.values()];
  }

  input(observation: Observation): void {
    this.seenInputs.set(`${observation.recordId} ${observation.field}`, observation);
  }

  drop(observation: Observation, reason: string): void {
    this.dropped.push({ observation, reason });
  }

  decision(decision: Decision): void {
    if (!this.decisions.some(({ id }) => id === decision.id)) this.decisions.push(decision);
  }

  step(name: string, formula: string, value: DecimalValue): void {
    this.steps.push({ name, formula, value: new Decimal(value) });
  }

  cashFlow(flow: CashFlow): void {
    this.cashFlows.push(flow);
  }

  /** Appends the explanation of a figure that this one rests on. */
  include(other: Trace): void {
    for (const observation of other.seenInputs.values()) this.input(observation);
    this.steps.push(...other.steps);
    this.cashFlows.push(...other.cashFlows);
    this.dropped.push(...other.dropped);
    for (const decision of other.decisions) this.decision(decision);
  }
}
