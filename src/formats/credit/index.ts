import type { Format } from '../format.js';
import { amortizationSchedules } from './amortization-schedules.js';
import { creditSecuritiesTable } from './securities-table.js';
import { sndTerms } from './snd-terms.js';

export const CREDIT_FORMATS: readonly Format[] = [sndTerms, amortizationSchedules, creditSecuritiesTable];
