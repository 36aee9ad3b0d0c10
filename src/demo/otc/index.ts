import type { DemoPart } from '../part.js';
import { contracts } from './contracts.js';

export const OTC_DEMO: readonly DemoPart[] = [contracts];
