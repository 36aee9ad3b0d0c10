import type { Format } from '../format.js';
import { cvmDailyReport } from './cvm.js';
import { ibgeIndex } from './ibge.js';
import { ptaxBulletins } from './ptax.js';
import { sgs } from './sgs.js';

export const OFFICIAL_FORMATS: readonly Format[] = [sgs, ptaxBulletins, ibgeIndex, cvmDailyReport];
