import { LEDGER } from '../../funds/books/ledger.js';
import { fetchedBy, type StoreArea } from '../area.js';
import { BookingRow } from './booking-row.js';
import { ledgers } from './ledger.js';

export const BOOK_STORE: StoreArea = { entities: [BookingRow], datasets: [fetchedBy(LEDGER, ledgers)] };
