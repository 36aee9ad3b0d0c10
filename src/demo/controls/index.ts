import type { DemoPart } from '../part.js';
import { heldFund } from './held-fund.js';

export const CONTROL_DEMO: readonly DemoPart[] = [heldFund];
