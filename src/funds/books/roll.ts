import { addDays, type Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import type { Snapshot } from '../../market/snapshot.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { governanceOn } from '../../policy/policies.js';
import type { Policy } from '../../policy/policy.js';
import type { Unpriced } from '../../policy/price.js';
import type { Fund } from '../fund.js';
import type { Holdings } from '../holdings.js';
import { valuePosition } from '../valuation.js';
import { isOrder, type Booking, type OpeningRegister } from './booking.js';
import { LEDGER, termsOn, type Ledger } from './ledger.js';
import { openingState } from './opening.js';
import type { Business } from './portfolio.js';
import {
  checkpointMorning,
  closeDay,
  hasOrdersDue,
  nextMorning,
  openingMorning,
  type Morning,
  type RolledDay,
} from './roll-day.js';
import type { BookState } from './state.js';
import type { Step } from './step.js';
import { restsOnPreviousNav } from './terms.js';

/** About five years. */
export const MOST_DAYS_ROLLED = 1300;
/** How many days' prices are asked for together. */
const DAYS_AHEAD = 21;

export interface RollRequest {
  fund: Fund;
  statement: Holdings;
  /** Business days. From `from` on, orders convert at the quota worked out; before it, at the published one. */
  from: Day;
  to: Day;
  /** Prices the days from `from` on. Default: the administrator's. */
  policy?: Policy | undefined;
}

export interface Roll {
  /** From where the roll started, as far as it got. */
  days: readonly RolledDay[];
  /** What kept it from reaching its last day. */
  obstacles: readonly Unpriced[];
}

class Roller {
  private readonly byDay: ReadonlyMap<Day, readonly Booking[]>;
  private readonly changes: readonly Booking[];

  constructor(
    private readonly market: Snapshot,
    private readonly request: RollRequest,
    private readonly ledger: Ledger,
  ) {
    const { date: opened } = request.statement;
    this.byDay = groupBy(
      ledger.bookings.filter(({ date }) => date > opened),
      // A holiday may be declared after a booking was made for it.
      ({ date }) => calendarOn(market, 'NATIONAL', date).following(date),
    );
    this.changes = ledger.bookings.filter(({ kind }) => kind === 'TERMS');
  }

  step(date: Day): Step {
    const { market } = this;
    const { fund, from, policy, statement } = this.request;
    const calendar = calendarOn(market, 'NATIONAL', date);
    return {
      market,
      fund,
      date,
      calendar,
      basis: fund.basis,
      administrator: fund.administrator,
      policy: policy && date >= from ? policy : governanceOn(market, date, fund.administrator).policy,
      previous: calendar.addBusinessDays(date, -1),
      terms: termsOn(this.changes, date > statement.date ? date : statement.date),
    };
  }

  roll(date: Day, before: RolledDay | undefined): RolledDay {
    const step = this.step(date);
    const morning = before ? nextMorning(step, before, this.business(step)) : this.start(step);
    const published =
      date < this.request.from ? this.ledger.published.find((quotas) => quotas.date === date) : undefined;
    return closeDay(step, morning, (this.byDay.get(date) ?? []).filter(isOrder), published);
  }

  /** A day that cannot be priced is passed over, unless fees or investors need its NAV. */
  canPass(before: RolledDay, next: Day): boolean {
    if (before.unpriced.length === 0) return true;
    return (
      !hasOrdersDue(before.closing, before.closing.date) && !restsOnPreviousNav(termsOn(this.changes, next))
    );
  }

  /** Only to ask for the data of several days in one batch. */
  lookAhead(days: readonly Day[], { positions }: BookState): void {
    const { market } = this;
    market.map(days, (day) => {
      const step = this.step(day);
      market.map(positions, (position) => valuePosition(market, step, position));
    });
  }

  private start(step: Step): Morning {
    const { checkpoint, bookings } = this.ledger;
    if (checkpoint) return checkpointMorning(checkpoint);
    const { statement } = this.request;
    const register = bookings.findLast(
      (booking): booking is Booking<OpeningRegister> =>
        booking.kind === 'REGISTER' && booking.date === statement.date,
    );
    return openingMorning(step, openingState(step, statement, register));
  }

  private business({ basis, date, previous }: Step): Business {
    const day = basis === 'OPENING' ? previous : date;
    return { day, bookings: this.byDay.get(day) ?? [], opened: this.request.statement.date };
  }
}

/** Rolls a fund's books, a business day at a time, from the last publication before `from` that still holds. */
export function rollBooks(market: Snapshot, request: RollRequest): Roll {
  const { fund, statement, from, to, policy } = request;
  const ledger = market.read(LEDGER, { fundId: fund.id, opened: statement.date, from, to });
  const calendar = calendarOn(market, 'NATIONAL', to);
  const start = ledger.checkpoint?.date ?? calendar.preceding(statement.date);
  const days: RolledDay[] = [];
  const stopped = (date: Day, reason: string): Roll => ({
    days,
    obstacles: [{ priced: false, code: fund.code, date, reason, attempts: [] }],
  });
  if (calendar.businessDays(start, to) > MOST_DAYS_ROLLED)
    return stopped(
      to,
      `its books would have to roll more than ${MOST_DAYS_ROLLED} business days from ${start}: publish earlier days first`,
    );

  const key = `books ${fund.id} ${statement.date} ${from} ${to} ${policy?.code ?? ''} ${policy?.version ?? ''}`;
  const roller = market.memo(key, () => new Roller(market, request, ledger));
  const dates = [start, ...calendar.businessDaysIn(addDays(start, 1), addDays(to, 1))];
  for (const [index, date] of dates.entries()) {
    const before = days.at(-1);
    if (before && !roller.canPass(before, date)) {
      const obstacles = before.unpriced.map((price) => ({
        ...price,
        reason: `the books need the NAV of ${price.date}, when ${price.reason}`,
      }));
      return { days, obstacles };
    }
    const rolled = attempt(() =>
      market.memo(`${key} ${date}`, () => {
        if (before && index % DAYS_AHEAD === 1)
          roller.lookAhead(dates.slice(index, index + DAYS_AHEAD), before.closing);
        return roller.roll(date, before);
      }),
    );
    if (rolled instanceof Unavailable) return stopped(date, `its books stop on ${date}: ${rolled.message}`);
    days.push(rolled);
  }
  return { days, obstacles: [] };
}
