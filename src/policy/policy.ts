import type { Day } from '../calendar/day.js';
import type { AssetClass } from '../instruments/instrument.js';
import type { CommitteeRules } from './committee-rules.js';

export const QUOTA_BASES = ['CLOSING', 'OPENING'] as const;
export type QuotaBasis = (typeof QUOTA_BASES)[number];

/** A method's code, with that method's parameters beside it. */
export interface PolicyStep {
  method: string;
  [parameter: string]: unknown;
}

/** Names one version for good: published prices keep it, so a released version is never edited. */
export interface PolicyReference {
  code: string;
  version: number;
}

/** Plain data: for each asset class, the methods to try in order. */
export interface Policy extends PolicyReference {
  name: string;
  /** The first pricing date that this version governs. */
  effectiveFrom: Day;
  steps: Record<AssetClass, readonly PolicyStep[]>;
  /** Applied in order to the price that a step gave. */
  adjustments: readonly PolicyStep[];
  /** By the curve's code. A code that ends in * serves every curve that starts so. */
  curves: Record<string, readonly PolicyStep[]>;
  /** How foreign assets are converted. */
  currency: readonly PolicyStep[];
  /** Run before a quota is published, with their tolerances. */
  checks: readonly PolicyStep[];
  committee: CommitteeRules;
  /** The file that a user's own was read from, comments and all. */
  source?: string;
}

export function curveSteps({ curves }: Policy, code: string): readonly PolicyStep[] {
  const entries = Object.entries(curves);
  const entry =
    entries.find(([name]) => name === code) ??
    entries.find(([name]) => name.endsWith('*') && code.startsWith(name.slice(0, -1)));
  return entry?.[1] ?? [];
}
