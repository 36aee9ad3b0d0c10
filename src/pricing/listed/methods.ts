import { administratorQuota } from './administrator-quota.js';
import { close } from './close.js';
import { lastClose } from './last-close.js';

export const LISTED_METHODS = [close, lastClose, administratorQuota];
