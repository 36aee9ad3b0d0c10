import type { DemoPart } from '../part.js';

export const ALTERNATIVE_DEMO: readonly DemoPart[] = [];
