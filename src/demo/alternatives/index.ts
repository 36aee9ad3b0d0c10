import type { DemoPart } from '../part.js';
import { fundOfFunds } from './fund-of-funds.js';
import { offshore } from './offshore.js';
import { privateAssets } from './private-assets.js';

export const ALTERNATIVE_DEMO: readonly DemoPart[] = [offshore, privateAssets, fundOfFunds];
