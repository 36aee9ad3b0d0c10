import type { StoreArea } from './area.js';
import { ACCESS_STORE } from './access/index.js';
import { BOOK_STORE } from './books/index.js';
import { CLOSE_STORE } from './close/index.js';
import { COMMITTEE_STORE } from './committee/index.js';
import { CONTROL_STORE } from './controls/index.js';
import { CUSTODY_STORE } from './custody/index.js';

export const STORE_AREAS: readonly StoreArea[] = [
  COMMITTEE_STORE,
  CONTROL_STORE,
  BOOK_STORE,
  CUSTODY_STORE,
  CLOSE_STORE,
  ACCESS_STORE,
];
