import type { Format } from '../format.js';
import { statement401 } from './statement-401.js';
import { statement5 } from './statement-5.js';

export const CUSTODY_FORMATS: readonly Format[] = [statement401, statement5];
