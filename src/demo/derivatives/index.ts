import type { DemoPart } from '../part.js';
import { futuresAndOptions } from './futures-and-options.js';

export const DERIVATIVE_DEMO: readonly DemoPart[] = [futuresAndOptions];
