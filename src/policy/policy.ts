import type { Day } from '../calendar/day.js';
import type { AssetClass } from './asset-class.js';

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
}
