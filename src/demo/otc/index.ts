import type { DemoPart } from '../part.js';

export const OTC_DEMO: readonly DemoPart[] = [];
