import type { Format } from './format.js';
import { ALTERNATIVE_FORMATS } from './alternatives/index.js';
import { ANBIMA_FORMATS } from './anbima/index.js';
import { B3_FORMATS } from './b3/index.js';
import { BOOK_FORMATS } from './books/index.js';
import { CUSTODY_FORMATS } from './custody/index.js';
import { CREDIT_FORMATS } from './credit/index.js';
import { DERIVATIVE_FORMATS } from './derivatives/index.js';
import { OFFICIAL_FORMATS } from './official/index.js';
import { OTC_FORMATS } from './otc/index.js';
import { SPREAD_FORMATS } from './spreads/index.js';
import { TABLE_FORMATS } from './tables/index.js';

/** The first that recognises a file reads it, so publishers' layouts come before the looser typed tables. */
export const FORMATS: readonly Format[] = [
  ...B3_FORMATS,
  ...ANBIMA_FORMATS,
  ...OFFICIAL_FORMATS,
  ...BOOK_FORMATS,
  ...CUSTODY_FORMATS,
  ...CREDIT_FORMATS,
  ...SPREAD_FORMATS,
  ...DERIVATIVE_FORMATS,
  ...OTC_FORMATS,
  ...ALTERNATIVE_FORMATS,
  ...TABLE_FORMATS,
];
