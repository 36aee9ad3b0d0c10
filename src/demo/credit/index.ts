import type { DemoPart } from '../part.js';
import { privateCredit } from './private-credit.js';

export const CREDIT_DEMO: readonly DemoPart[] = [privateCredit];
