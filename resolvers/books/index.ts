import { BookingResolver, FundBooksResolver } from './bookings.js';
import { BookDayResolver } from './days.js';
import { CorporateEventResolver } from './events.js';

export const BOOK_RESOLVERS = [
  BookingResolver,
  FundBooksResolver,
  BookDayResolver,
  CorporateEventResolver,
] as const;
