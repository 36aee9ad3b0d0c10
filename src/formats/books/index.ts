import type { Format } from '../format.js';
import { bookingsTable } from './bookings.js';
import { corporateEventsTable } from './events.js';

export const BOOK_FORMATS: readonly Format[] = [bookingsTable, corporateEventsTable];
