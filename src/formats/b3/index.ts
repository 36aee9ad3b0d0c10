import type { Format } from '../format.js';
import { cotahist } from './cotahist.js';

export const B3_FORMATS: readonly Format[] = [cotahist];
