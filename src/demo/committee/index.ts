import type { DemoPart } from '../part.js';

export const COMMITTEE_DEMO: readonly DemoPart[] = [];
