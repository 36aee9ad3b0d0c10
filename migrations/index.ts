import { Core1797724800000 } from './1797724800000-core.js';
import { Committee1797724801000 } from './1797724801000-committee.js';
import { Controls1797724802000 } from './1797724802000-controls.js';
import { Books1797724803000 } from './1797724803000-books.js';
import { Custody1797724804000 } from './1797724804000-custody.js';
import { Close1797724805000 } from './1797724805000-close.js';
import { Access1797724806000 } from './1797724806000-access.js';

/** Oldest first. A released migration is never edited. */
export const MIGRATIONS = [
  // One migration a line.
  Core1797724800000,
  Committee1797724801000,
  Controls1797724802000,
  Books1797724803000,
  Custody1797724804000,
  Close1797724805000,
  Access1797724806000,
];
