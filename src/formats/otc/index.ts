import type { Format } from '../format.js';
import { forwardsTable } from './forwards.js';
import { loansTable } from './loans.js';
import { notesTable } from './notes.js';
import { swapsTable } from './swaps.js';

export const OTC_FORMATS: readonly Format[] = [swapsTable, forwardsTable, loansTable, notesTable];
