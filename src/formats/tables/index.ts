import type { Format } from '../format.js';
import { holdingsTable } from './holdings.js';

export const TABLE_FORMATS: readonly Format[] = [holdingsTable];
