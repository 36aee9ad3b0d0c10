import { Core1797724800000 } from './1797724800000-core.js';

/** Oldest first. A released migration is never edited. */
export const MIGRATIONS = [
  // One migration a line.
  Core1797724800000,
];
