import type { Booking } from '../../funds/books/booking.js';
import { termsOn } from '../../funds/books/ledger.js';
import { DETAILS, entryFor, type BookingRequest, type LocatedRequest } from '../../funds/books/request.js';
import type { Fund } from '../../funds/fund.js';
import { normalizeCode, parseText } from '../../instruments/identifiers.js';
import { present } from '../../math/collections.js';
import { invalidInput, Problems, quoted, Refusal } from '../../math/refusal.js';
import {
  appendBookings,
  bookingByKey,
  fundSetup,
  subscribers,
  type NewBooking,
  type StoredBooking,
} from '../../store/books/bookings.js';
import type { Database } from '../../store/database.js';
import { fundByCode } from '../../store/queries/funds.js';
import { digestOf } from '../../store/queries/published-prices.js';
import type { View } from '../../store/view.js';
import { marketClock } from '../today.js';
import { checkNotFarAhead, newBooking } from './new-booking.js';

const LONGEST_KEY = 200;

export interface Recorded {
  /** One for each request, in order. A repeat gives the booking that it made the first time. */
  bookings: StoredBooking[];
  /** How many were new. */
  recorded: number;
}

interface Keyed {
  request: LocatedRequest;
  fund: Fund;
  key: string | null;
  digest: string;
}

function digestOfRequest(request: BookingRequest): string {
  const details = DETAILS.map((name) => {
    const value = request[name];
    return typeof value === 'string' ? normalizeCode(value) : value === false ? null : (value ?? null);
  });
  return digestOf([request.kind, request.date, details]);
}

async function withKeys(view: View, requests: readonly LocatedRequest[]): Promise<Keyed[]> {
  const funds = await view.loadAll(
    fundByCode,
    requests.map(({ fund }) => fund),
  );
  const [unknown, invalid] = [new Problems(), new Problems()];
  const alike = new Map<string, number>();
  const keyed = requests.flatMap((request, index) => {
    const { where, requestKey, isRow } = request;
    const fund = funds[index];
    if (!fund) {
      unknown.add(where, `there is no fund ${quoted(request.fund)}: create it first`);
      return [];
    }
    const digest = digestOfRequest(request);
    if (requestKey != null) {
      if (requestKey.length > LONGEST_KEY)
        invalid.add(where, `a request key may have up to ${LONGEST_KEY} characters`);
      return {
        request,
        fund,
        digest,
        key: invalid.check(where, () => parseText(requestKey, 'request key')) ?? null,
      };
    }
    const count = (alike.get(`${fund.id} ${digest}`) ?? 0) + 1;
    alike.set(`${fund.id} ${digest}`, count);
    return { request, fund, digest, key: isRow ? `row ${digest} ${count}` : null };
  });
  unknown.throwIfAny('NOT_FOUND');
  invalid.throwIfAny();
  return keyed;
}

/** For each request, the booking or the earlier request that has already used its key. */
async function earlierUses(
  view: View,
  keyed: readonly Keyed[],
): Promise<(StoredBooking | Keyed | undefined)[]> {
  const stored = await Promise.all(
    keyed.map(async ({ fund, key }) =>
      key === null ? undefined : view.load(bookingByKey, { fundId: fund.id, key }),
    ),
  );
  const conflicts = new Problems();
  const seen = new Map<string, Keyed>();
  const uses = keyed.map((item, index) => {
    if (item.key === null) return undefined;
    const id = `${item.fund.id} ${item.key}`;
    const earlier = stored[index] ?? seen.get(id);
    if (!earlier) seen.set(id, item);
    else if (('digest' in earlier ? earlier.digest : earlier.requestDigest) !== item.digest) {
      const user = 'digest' in earlier ? earlier.request.where : `booking ${earlier.id}`;
      conflicts.add(
        item.request.where,
        `the request key ${quoted(item.key)} is that of ${user}, which says something else: use another key`,
      );
    }
    return earlier;
  });
  conflicts.throwIfAny('CONFLICT');
  return uses;
}

async function checkedBookings(view: View, fresh: readonly Keyed[]): Promise<NewBooking[]> {
  const today = marketClock().day;
  const setups = await view.loadAll(
    fundSetup,
    fresh.map(({ fund }) => fund.id),
  );
  return view.evaluate((market) => {
    const problems = new Problems();
    const codes = new Set<Refusal['errorCode']>();
    const bookings = market.map([...fresh.entries()], ([index, { request, fund, key, digest }]) => {
      try {
        checkNotFarAhead(request.date, today);
        const { date, ...entry } = entryFor(market, request, termsOn(setups[index] ?? [], request.date));
        return { ...newBooking(market, fund, date, entry), requestKey: key, requestDigest: digest };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        codes.add(error.errorCode);
        problems.add(request.where, error.message);
        return [];
      }
    });
    problems.throwIfAny(codes.has('INVALID_INPUT') ? 'INVALID_INPUT' : 'NOT_FOUND');
    return bookings.flat();
  });
}

const registered = (setup: readonly Booking[]): { investor: string; subclass: string | null }[] =>
  setup.flatMap((booking) => (booking.kind === 'REGISTER' ? booking.holders : []));

/** How much an investor holds is known only on the day of conversion, but a name that holds nothing is a slip. */
async function checkRedeemers(
  view: View,
  fresh: readonly Keyed[],
  bookings: readonly NewBooking[],
): Promise<void> {
  const idOf = (fundId: number, investor: string | null, subclass: string | null): string =>
    JSON.stringify([fundId, investor, subclass]);
  const known = new Set(
    bookings.flatMap(({ fundId, entry }) =>
      entry.kind === 'SUBSCRIPTION' ? idOf(fundId, entry.investor, entry.subclass) : [],
    ),
  );
  const fundIds = new Set(
    bookings.filter(({ entry }) => entry.kind === 'REDEMPTION').map(({ fundId }) => fundId),
  );
  await Promise.all(
    [...fundIds].map(async (id) => {
      const [setup, subscribed] = await Promise.all([view.load(fundSetup, id), view.load(subscribers, id)]);
      for (const { investor, subclass } of [...registered(setup), ...subscribed])
        known.add(idOf(id, investor, subclass));
    }),
  );
  const problems = new Problems();
  for (const [index, { fundId, entry }] of bookings.entries()) {
    if (entry.kind !== 'REDEMPTION' || entry.investor === null) continue;
    // Whoever came in before there were subclasses has none on record.
    if ([entry.subclass, null].some((subclass) => known.has(idOf(fundId, entry.investor, subclass))))
      continue;
    problems.add(
      present(fresh[index], 'a request').request.where,
      `${quoted(entry.investor)} has never subscribed, and is not in the opening register`,
    );
  }
  problems.throwIfAny('NOT_FOUND');
}

/** Checks requests and appends those that are new, inside a write. */
export async function appendRequests(
  view: View,
  requests: readonly LocatedRequest[],
  record: () => number,
): Promise<Recorded> {
  const keyed = await withKeys(view, requests);
  const earlier = await earlierUses(view, keyed);
  const fresh = keyed.filter((_, index) => !earlier[index]);
  const bookings = await checkedBookings(view, fresh);
  await checkRedeemers(view, fresh, bookings);
  const added = fresh.length > 0 ? await appendBookings(view.sql, bookings, record()) : [];
  const madeBy = new Map(fresh.map((item, index) => [item, added[index]]));
  return {
    recorded: added.length,
    bookings: keyed.map((item, index) => {
      const use = earlier[index] ?? item;
      return 'digest' in use ? present(madeBy.get(use), 'the booking') : use;
    }),
  };
}

/** All or nothing. */
export async function recordBookings(
  database: Database,
  author: string,
  inputs: readonly BookingRequest[],
): Promise<Recorded> {
  if (inputs.length === 0) throw invalidInput('there is nothing to book');
  const requests = inputs.map((input, index) => ({ ...input, where: `input ${index + 1}` }));
  const funds = [...new Set(inputs.map(({ fund }) => normalizeCode(fund)))];
  const detail = funds.length === 1 ? { fund: present(funds[0], 'a fund') } : { funds: funds.slice(0, 20) };
  return database.write(author, (writer) =>
    appendRequests(writer.view, requests, () => writer.record('record bookings', detail)),
  );
}
