import type { Adjustment, Method } from '../method.js';
import type { CurveMethod } from '../curves/curve-method.js';

export const SPREAD_METHODS: readonly Method[] = [];
export const SPREAD_CURVE_METHODS: readonly CurveMethod[] = [];
export const DEFAULT_ADJUSTMENTS: readonly Adjustment[] = [];
