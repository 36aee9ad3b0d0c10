import { addDays, type Day } from '../../calendar/day.js';
import { normalizeCode, parseLabel, parseText } from '../../instruments/identifiers.js';
import { whyNotAlive, type Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { findInstrument } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { ZERO, type Decimal } from '../../math/decimal.js';
import { invalidInput, notFound, quoted } from '../../math/refusal.js';
import { mayOutliveMaturity } from './arrears.js';
import type { Entry, Order, Trade } from './booking.js';
import { isMargined } from './lots.js';
import { subclassTerms, type Terms } from './terms.js';

type Optional<T> = { [K in keyof T]?: T[K] | null | undefined };

type Details = Optional<{
  instrument: string;
  quantity: Decimal;
  price: Decimal;
  costs: Decimal;
  heldToMaturity: boolean;
  amount: Decimal;
  quotas: Decimal;
  all: boolean;
  investor: string;
  subclass: string;
  time: string;
  settlementDate: Day;
  description: string;
}>;

const TRADE = ['instrument', 'quantity', 'price', 'costs', 'heldToMaturity', 'settlementDate'] as const;
const ACCRUAL = ['amount', 'description', 'instrument', 'settlementDate'] as const;
const ORDER = ['investor', 'subclass', 'time', 'amount'] as const;

/** What each kind of request may say. */
const DETAILS_OF = {
  BUY: TRADE,
  SELL: TRADE,
  INCOME: ACCRUAL,
  EXPENSE: ACCRUAL,
  COLLECTION: ['amount', 'description'],
  PAYMENT: ['amount', 'description'],
  SUBSCRIPTION: ORDER,
  REDEMPTION: [...ORDER, 'quotas', 'all'],
} satisfies Record<string, readonly (keyof Details)[]>;
export const DETAILS = [...new Set(Object.values(DETAILS_OF).flat())];

export type RequestKind = keyof typeof DETAILS_OF;

/** A booking as a user asks for it. */
export interface BookingRequest extends Details {
  /** The fund's code or CNPJ. */
  fund: string;
  date: Day;
  kind: RequestKind;
  requestKey?: string | null | undefined;
}

/** A request with where it came from, for the sake of error messages. */
export interface LocatedRequest extends BookingRequest {
  where: string;
  /** Set for a row of a file: without a key of its own, it is known again by its content. */
  isRow?: boolean;
}

/** Investors and subclasses are told apart as codes are: letter case does not count. */
export const parseName = (text: string, what: string): string => normalizeCode(parseLabel(text, what));

export function parseTime(text: string): string {
  const [, hours, minutes] = /^([01]?\d|2[0-3])[:h]([0-5]\d)(?::[0-5]\d)?$/.exec(text.trim()) ?? [];
  if (!hours || !minutes) throw invalidInput(`expected a time as HH:MM, got ${quoted(text)}`);
  return `${hours.padStart(2, '0')}:${minutes}`;
}

function given<T>(value: T | null | undefined, name: string): T {
  if (value == null) throw invalidInput(`${name} is missing`);
  return value;
}

export function aboveZero(value: Decimal | null | undefined, name: string, decimals = Infinity): Decimal {
  const number = given(value, name);
  if (number.lte(0))
    throw invalidInput(`${name} must be above zero, without a sign, got ${number.toFixed()}`);
  if (number.decimalPlaces() > decimals)
    throw invalidInput(`${name} may have up to ${decimals} decimals, got ${number.toFixed()}`);
  return number;
}

export function instrumentOf(market: Snapshot, code: string, date: Day): Instrument {
  const instrument = findInstrument(market, code, date);
  if (instrument) return instrument;
  throw notFound(`there is no instrument ${quoted(code)}: import a file that lists it, or register it`);
}

function settlementOf({ date, settlementDate }: BookingRequest, usual: Day): Day {
  if (settlementDate && settlementDate < date)
    throw invalidInput(`it settles on ${settlementDate}, before its own day`);
  return settlementDate ?? usual;
}

const SESSIONS_TO_SETTLE: Record<string, number | undefined> = { LISTED_SECURITY: 2, OPTION: 1, FUTURE: 1 };

function tradeOf(market: Snapshot, request: BookingRequest): Trade {
  const { date } = request;
  const instrument = instrumentOf(market, given(request.instrument, 'instrument'), date);
  const { code, terms } = instrument;
  const ended = whyNotAlive(terms, date, calendarOn(market, 'NATIONAL', date));
  if (ended && !(request.kind === 'SELL' && mayOutliveMaturity(market, instrument)))
    throw invalidInput(`${code} cannot be traded on ${date}: ${ended}`);
  const quantity = aboveZero(request.quantity, 'quantity');
  const heldToMaturity = request.heldToMaturity ?? false;
  if (heldToMaturity && terms.family !== 'FEDERAL_BOND' && terms.family !== 'CREDIT_SECURITY')
    throw invalidInput(`${code} cannot be held to maturity: only federal bonds and private credit can`);
  // A swap or a forward is entered for nothing.
  const mayBeFree = !heldToMaturity && !isMargined(terms);
  const price = mayBeFree && request.price?.isZero() ? ZERO : aboveZero(request.price, 'price');
  const sessions = SESSIONS_TO_SETTLE[terms.family] ?? 0;
  return {
    kind: 'TRADE',
    instrument: code,
    quantity: request.kind === 'SELL' ? quantity.negated() : quantity,
    price,
    costs: !request.costs || request.costs.isZero() ? ZERO : aboveZero(request.costs, 'costs', 2),
    settlementDate: settlementOf(
      request,
      calendarOn(market, 'EXCHANGE', date).addBusinessDays(date, sessions),
    ),
    heldToMaturity,
  };
}

export function subclassIn(terms: Terms, text: string | null | undefined): string | null {
  const code = text == null ? null : parseName(text, 'subclass');
  const known = terms.subclasses.map((subclass) => subclass.code);
  if (code === null ? known.length === 0 : known.includes(code)) return code;
  throw invalidInput(
    known.length === 0 ? 'the fund has no subclasses' : `subclass must be one of ${known.join(', ')}`,
  );
}

function orderOf(
  market: Snapshot,
  kind: Order['kind'],
  request: BookingRequest,
  terms: Terms,
): Order & { date: Day } {
  const calendar = calendarOn(market, 'NATIONAL', request.date);
  const subclass = subclassIn(terms, request.subclass);
  const dealing = subclassTerms(terms, subclass)?.dealing ?? terms.dealing;
  const time = request.time == null ? undefined : parseTime(request.time);
  const isLate = time !== undefined && dealing.cutOff !== null && time > dealing.cutOff;
  const date = isLate ? calendar.addBusinessDays(request.date, 1) : calendar.following(request.date);
  const investor = request.investor == null ? null : parseName(request.investor, 'investor');
  const common = { kind, date, subclass, investor };
  if (kind === 'SUBSCRIPTION') {
    given(investor, 'investor');
    const conversionDate = calendar.addBusinessDays(date, dealing.subscriptionDays);
    return {
      ...common,
      amount: aboveZero(request.amount, 'amount', 2),
      quotas: null,
      conversionDate,
      settlementDate: date,
    };
  }
  if ([request.amount, request.quotas, request.all].filter(Boolean).length !== 1)
    throw invalidInput('a redemption takes exactly one of amount, quotas and all');
  const conversionDate = dealing.redemptionInCalendarDays
    ? calendar.following(addDays(date, dealing.redemptionDays))
    : calendar.addBusinessDays(date, dealing.redemptionDays);
  return {
    ...common,
    amount: request.amount ? aboveZero(request.amount, 'amount', 2) : null,
    quotas: request.quotas ? aboveZero(request.quotas, 'quotas', terms.countDecimals) : null,
    conversionDate,
    settlementDate: calendar.addBusinessDays(conversionDate, dealing.paymentDays),
  };
}

/** Checks a request, and settles its days by the terms in force. */
export function entryFor(market: Snapshot, request: BookingRequest, terms: Terms): Entry & { date: Day } {
  const { kind, date } = request;
  const allowed: readonly string[] = DETAILS_OF[kind];
  const stray = DETAILS.filter(
    (name) => !allowed.includes(name) && request[name] != null && request[name] !== false,
  );
  if (stray.length > 0) throw invalidInput(`${kind} takes no ${stray.join(' or ')}`);
  if (kind === 'SUBSCRIPTION' || kind === 'REDEMPTION') return orderOf(market, kind, request, terms);
  if (!calendarOn(market, 'NATIONAL', date).isBusinessDay(date))
    throw invalidInput(`${date} is not a business day`);
  if (kind === 'BUY' || kind === 'SELL') return { ...tradeOf(market, request), date };

  const amount = aboveZero(request.amount, 'amount', 2);
  const description = parseText(given(request.description, 'description'), 'description');
  if (kind === 'COLLECTION' || kind === 'PAYMENT') return { kind, date, amount, description };
  const instrument = request.instrument == null ? null : instrumentOf(market, request.instrument, date).code;
  return { kind, date, amount, description, instrument, settlementDate: settlementOf(request, date) };
}
