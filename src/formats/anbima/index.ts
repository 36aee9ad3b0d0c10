import type { Format } from '../format.js';
import { anbimaFederalBonds } from './federal-bonds.js';
import { anbimaVna } from './vna.js';

export const ANBIMA_FORMATS: readonly Format[] = [anbimaFederalBonds, anbimaVna];
