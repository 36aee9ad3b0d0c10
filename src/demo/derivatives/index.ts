import type { DemoPart } from '../part.js';

export const DERIVATIVE_DEMO: readonly DemoPart[] = [];
