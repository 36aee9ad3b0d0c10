import type { Day } from '../calendar/day.js';
import { FactKind } from './reference-facts.js';

export type EventKind = CorporateEvent['kind'];

/** Stored as JSON, so its decimals are strings. */
export type CorporateEvent =
  /** `amount` is in reais for one share. */
  | { kind: 'DIVIDEND' | 'INTEREST_ON_CAPITAL'; amount: string; paymentDate: Day }
  /** `per` shares become `shares`, or for a bonus earn that many more. */
  | { kind: 'SPLIT' | 'BONUS'; shares: string; per: string }
  /** `per` shares earn `shares` of the instrument `right`. */
  | { kind: 'RIGHTS'; shares: string; per: string; right: string };

/** By instrument and ex-date: all the events of that day, each on the shares held the day before. */
export const CORPORATE_EVENTS = new FactKind<readonly CorporateEvent[]>('corporate events');
