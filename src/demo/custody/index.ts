import type { DemoPart } from '../part.js';
import { custodianStatement } from './statement.js';

export const CUSTODY_DEMO: readonly DemoPart[] = [custodianStatement];
