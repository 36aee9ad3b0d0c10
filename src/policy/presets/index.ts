import type { Policy } from '../policy.js';
import { AZUMI } from './azumi.js';
import { FL } from './fl.js';
import { MODAL } from './modal.js';
import { SICREDI } from './sicredi.js';
import { STANDARD } from './standard.js';
import { UBS } from './ubs.js';

/** Every version of every preset, oldest first. */
export const PRESETS: readonly Policy[] = [STANDARD, MODAL, SICREDI, UBS, AZUMI, FL];
