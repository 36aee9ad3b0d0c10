import type { DemoPart } from '../part.js';

export const CREDIT_DEMO: readonly DemoPart[] = [];
