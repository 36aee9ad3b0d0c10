import type { Day } from '../calendar/day.js';
import type { Lot } from '../instruments/lot.js';
import { dataset } from '../market/snapshot.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput } from '../math/refusal.js';

export interface Position {
  /** The instrument's code. */
  instrument: string;
  /** Negative when short. */
  quantity: Decimal;
  lot?: Lot | undefined;
}

export interface Balances {
  quotasOutstanding: Decimal;
  cash: Decimal;
  receivables: Decimal;
  payables: Decimal;
}

/** What a fund holds at the end of a day. It stands until a later statement or booking. */
export interface Holdings extends Balances {
  date: Day;
  /** On a stored statement: whether bookings follow it, up to the day that it was read for. */
  isBooked?: boolean;
  positions: readonly Position[];
}

/** Holdings as a user states them, with where each part came from for the sake of error messages. */
export interface HoldingsStatement extends Holdings {
  /** The fund's code or CNPJ. */
  fund: string;
  where: string;
  /** Lets it replace the fund's own books. */
  endBooks?: boolean;
  positions: readonly (Position & { where: string })[];
}

/** The statement that stands on a day. */
export const HOLDINGS = dataset<{ fundId: number; date: Day }, Holdings | undefined>(
  'holdings',
  ({ fundId, date }) => `${fundId} ${date}`,
);

export function checkBalances(balances: Balances): void {
  if (balances.quotasOutstanding.lte(0)) {
    throw invalidInput(`quotasOutstanding must be above zero, got ${balances.quotasOutstanding.toFixed()}`);
  }
  for (const name of ['cash', 'receivables', 'payables'] as const) {
    const amount = balances[name];
    if (amount.decimalPlaces() > 2)
      throw invalidInput(`${name} must be in whole centavos, got ${amount.toFixed()}`);
    if (name !== 'cash' && amount.lt(0)) {
      throw invalidInput(
        `${name} cannot be negative, got ${amount.toFixed()}: payables are subtracted, so write them without a sign`,
      );
    }
  }
}

export function checkLot({ purchaseDate, purchasePrice }: Lot, date: Day): void {
  if (purchaseDate > date)
    throw invalidInput(`the lot was bought on ${purchaseDate}, after the day of the statement`);
  if (purchasePrice.lte(0))
    throw invalidInput(`a purchase price must be above zero, got ${purchasePrice.toFixed()}`);
}
