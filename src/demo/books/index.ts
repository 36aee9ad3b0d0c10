import type { DemoPart } from '../part.js';
import { ownBooks } from './own-books.js';

export const BOOK_DEMO: readonly DemoPart[] = [ownBooks];
