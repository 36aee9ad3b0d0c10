import type { DemoPart } from '../part.js';

export const CUSTODY_DEMO: readonly DemoPart[] = [];
