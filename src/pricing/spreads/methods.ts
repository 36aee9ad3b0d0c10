import { liquidityHaircut } from '../liquidity-haircut.js';
import type { CurveMethod } from '../curves/curve-method.js';
import type { Adjustment, Method } from '../method.js';
import { issueSpread, lastPurchase, lastSpread } from './carried.js';
import { committeeSpread } from './committee.js';
import { curveShare, issuerCurve } from './curves.js';
import { inDefault } from './default.js';
import { onIssuerCurve, onRatingCurve } from './on-curve.js';
import { provision } from './provision.js';
import { proxySpread, similarPaper } from './proxy.js';
import { quotePool } from './quotes.js';
import { assetRegression, regression } from './regression.js';
import { tradedSpread } from './trades.js';

export const SPREAD_METHODS: readonly Method[] = [
  inDefault,
  committeeSpread,
  lastSpread,
  tradedSpread,
  quotePool,
  proxySpread,
  similarPaper,
  onIssuerCurve,
  onRatingCurve,
  issueSpread,
  lastPurchase,
  regression,
  assetRegression,
];
export const SPREAD_CURVE_METHODS: readonly CurveMethod[] = [issuerCurve, curveShare];
export const DEFAULT_ADJUSTMENTS: readonly Adjustment[] = [provision, liquidityHaircut];
