import type { DemoPart } from '../part.js';

export const SPREAD_DEMO: readonly DemoPart[] = [];
