import type { Format } from '../format.js';
import { corporateEventsTable } from './events.js';

export const BOOK_FORMATS: readonly Format[] = [corporateEventsTable];
