import type { DemoPart } from '../part.js';
import { illiquidCredit } from './illiquid-credit.js';

export const SPREAD_DEMO: readonly DemoPart[] = [illiquidCredit];
