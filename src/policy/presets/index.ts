import type { Policy } from '../policy.js';
import { STANDARD } from './standard.js';

/** Every version of every preset, oldest first. */
export const PRESETS: readonly Policy[] = [STANDARD];
