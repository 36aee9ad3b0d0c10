import type { Day } from '../../calendar/day.js';
import type { Instrument } from '../../instruments/instrument.js';
import { findInstrument } from '../../market/instruments.js';
import { isInDefault } from '../../market/issuers/defaults.js';
import { attempt, missing, Unavailable } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { applyRounding, Decimal, sum, truncate, ZERO } from '../../math/decimal.js';
import { contextFor } from '../../policy/waterfall.js';
import { paymentsOn, paysDividends, whyNoSchedule, type Payments } from '../../pricing/payments.js';
import type { Position } from '../holdings.js';
import { defaulterOf } from './arrears.js';
import type { Booking, Trade } from './booking.js';
import type { Posting } from './day.js';
import { CORPORATE_EVENTS, type CorporateEvent } from '../../market/corporate-events.js';
import { afterTrade, isMargined, lotOf, netted, quantityOf, scaled } from './lots.js';
import { withDues, type BookState } from './state.js';
import type { Step } from './step.js';

type NewPosting = Pick<Posting, 'kind' | 'instrument' | 'amount'> & Partial<Posting>;

const heldToMaturity = (lots: readonly Position[]): Decimal =>
  quantityOf(lots.filter(({ lot }) => lot?.heldToMaturity));

/** One day's changes to positions and cash, made on a copy. */
class Portfolio {
  readonly postings: Posting[] = [];
  readonly warnings: string[] = [];
  readonly lots: Map<string, readonly Position[]>;

  constructor(
    private readonly step: Step,
    positions: readonly Position[],
  ) {
    this.lots = groupBy(positions, ({ instrument }) => instrument);
  }

  post(posting: NewPosting): void {
    const whole = {
      description: null,
      quantity: ZERO,
      settlementDate: this.step.date,
      bookingId: null,
      ...posting,
    };
    if (!whole.amount.isZero() || !whole.quantity.isZero()) this.postings.push(whole);
  }

  /** What contracts pay as the day starts: coupons, redemptions, adjustments and the like. */
  receivePayments(): void {
    this.receive(this.step.date, ({ terms }) => terms.family !== 'OPTION');
  }

  /** Options trade until they expire, so they settle after a day's trades. */
  settleOptions(day: Day): void {
    this.receive(day, ({ terms }) => terms.family === 'OPTION');
  }

  private receive(date: Day, isWanted: (instrument: Instrument) => boolean): void {
    const { market } = this.step;
    market.map(this.held(), ([code, lots]) => {
      const instrument = this.instrument(code);
      if (!isWanted(instrument)) return;
      const margined = isMargined(instrument.terms);
      const unknown = whyNoSchedule(market, instrument);
      if (unknown) {
        this.warnings.push(
          `What ${code} pays does not post, since ${unknown}. Book it as income, and its redemption as a sale.`,
        );
        return;
      }
      const paid = market.map(
        margined ? lots : [{ instrument: code, quantity: quantityOf(lots) }],
        (line) => ({
          quantity: line.quantity,
          ...this.payments(instrument, date, line),
        }),
      );
      const amounts = paid.flatMap(({ quantity, payments }) =>
        payments
          .filter(({ kind }) => kind !== 'DIVIDEND')
          .map(({ kind, amount }) => ({
            kind,
            amount: margined ? truncate(amount.times(quantity), 2) : this.money(amount, quantity),
          })),
      );
      const ends = paid.some((line) => line.ends);
      const defaulter = ends || amounts.length > 0 ? defaulterOf(market, instrument, date) : undefined;
      if (defaulter) {
        // Past its maturity, only a default that is in force gives a paper a price.
        if (ends && !isInDefault(market, defaulter, date))
          throw missing(`${defaulter} did not pay on ${date}: record its default from that day`);
        this.warnings.push(
          `${defaulter} is in default, so what ${defaulter === code ? 'it' : code} owed on ${date} was not posted: book what is received.`,
        );
        return;
      }
      for (const [kind, own] of groupBy(amounts, (payment) => payment.kind))
        this.post({ kind, instrument: code, amount: sum(own.map(({ amount }) => amount)) });
      if (ends)
        this.post({ kind: 'EXPIRY', instrument: code, amount: ZERO, quantity: quantityOf(lots).negated() });
      this.lots.set(code, ends ? [] : margined ? netted(code, lots, date) : lots);
    });
  }

  /** The events whose ex-date falls after `after` and up to `day`, on what was held before them. */
  applyEvents(after: Day, day: Day): void {
    const { market } = this.step;
    const found = market.map(this.held(), ([code, lots]) => {
      const recorded = CORPORATE_EVENTS.history(market, code)
        .filter(({ effectiveFrom }) => after < effectiveFrom && effectiveFrom <= day)
        .flatMap(({ body }) => body);
      // A dividend that is both recorded and in the market data is one dividend.
      const observed = recorded.some((event) => 'amount' in event) ? [] : this.observedDividends(code, day);
      return { code, held: quantityOf(lots), events: [...observed, ...recorded] };
    });
    for (const { code, held, events } of found)
      for (const event of events) this.applyEvent(code, held, event);
  }

  trade(trade: Booking<Trade>): void {
    const { instrument, quantity, price, costs, settlementDate, id: bookingId } = trade;
    const lots = this.lots.get(instrument) ?? [];
    const margined = isMargined(this.instrument(instrument).terms);
    const common = { instrument, settlementDate, bookingId };
    this.post({
      ...common,
      kind: 'TRADE',
      quantity,
      amount: margined ? ZERO : this.money(price, quantity).negated(),
    });
    this.post({ ...common, kind: 'TRADE_COSTS', amount: costs.negated() });
    const after = margined ? [...lots, lotOf(trade, quantity)] : afterTrade(lots, trade);
    if (!margined && lots.at(-1)?.quantity.gt(0) && after.at(-1)?.quantity.lt(0))
      this.warnings.push(`Booking ${bookingId} sells more ${instrument} than was held, and leaves it short.`);
    if (!trade.heldToMaturity && heldToMaturity(after).lt(heldToMaturity(lots)))
      this.warnings.push(`Booking ${bookingId} sells ${instrument} from a lot that was held to maturity.`);
    this.lots.set(instrument, after);
  }

  private applyEvent(code: string, held: Decimal, event: CorporateEvent): void {
    const { kind } = event;
    if ('amount' in event) {
      const amount = this.money(new Decimal(event.amount), held);
      this.post({ kind, instrument: code, amount, settlementDate: event.paymentDate });
      return;
    }
    const [shares, per] = [new Decimal(event.shares), new Decimal(event.per)];
    const instrument = event.kind === 'RIGHTS' ? event.right : code;
    const before = this.lots.get(instrument) ?? [];
    const after =
      kind === 'RIGHTS'
        ? [...before, ...scaled([{ instrument, quantity: held }], shares, per)]
        : scaled(before, kind === 'BONUS' ? shares.plus(per) : shares, per);
    this.post({ kind, instrument, amount: ZERO, quantity: quantityOf(after).minus(quantityOf(before)) });
    this.lots.set(instrument, after);
  }

  private observedDividends(code: string, day: Day): CorporateEvent[] {
    const instrument = this.instrument(code);
    if (!paysDividends(instrument)) return [];
    return this.payments(instrument, day)
      .payments.filter(({ kind }) => kind === 'DIVIDEND')
      .map(({ amount }) => ({ kind: 'DIVIDEND', amount: amount.toFixed(), paymentDate: day }));
  }

  private payments(instrument: Instrument, date: Day, line?: Position): Payments {
    const { market, policy, basis, administrator } = this.step;
    const request = {
      policy,
      administrator,
      date,
      basis: date === this.step.date ? basis : 'CLOSING',
    } as const;
    const found = attempt(() => paymentsOn(instrument, contextFor(market, instrument, request, line?.lot)));
    if (found instanceof Unavailable)
      throw missing(`what ${instrument.code} pays on ${date} is not known: ${found.message}`);
    return found;
  }

  private held(): [string, readonly Position[]][] {
    return [...this.lots].filter(([, lots]) => lots.length > 0);
  }

  private instrument(code: string): Instrument {
    const instrument = findInstrument(this.step.market, code, this.step.date);
    if (!instrument) throw missing(`there is no instrument ${code}: register it`);
    return instrument;
  }

  private money(unit: Decimal, quantity: Decimal): Decimal {
    return applyRounding(unit.times(quantity), 2, this.step.fund.positionRounding);
  }
}

/** The business of one day, which an opening quota takes in a day late, together with that day's prices. */
export interface Business {
  day: Day;
  bookings: readonly Booking[];
  /** The day of the statement, which holds every event up to it. */
  opened: Day;
}

/** Moves positions, cash and dues on to the step's day. */
export function movePortfolio(
  step: Step,
  state: BookState,
  { day, bookings, opened }: Business,
): { state: BookState; postings: Posting[]; warnings: string[] } {
  const portfolio = new Portfolio(step, state.positions);
  let { cash, statedReceivables, statedPayables } = state;
  step.market.map(
    bookings,
    (booking) => booking.kind === 'TRADE' && findInstrument(step.market, booking.instrument),
  );

  if (step.basis === 'CLOSING') portfolio.receivePayments();
  const before = step.calendar.addBusinessDays(day, -1);
  // A statement may list an option on the day that it expires.
  if (before <= opened && day > opened && step.basis === 'CLOSING') portfolio.settleOptions(before);
  if (day > opened) portfolio.applyEvents(before > opened ? before : opened, day);
  for (const booking of bookings) {
    if (booking.kind === 'TRADE') portfolio.trade(booking);
    else if (booking.kind === 'INCOME' || booking.kind === 'EXPENSE') {
      const { kind, instrument, description, settlementDate, id: bookingId } = booking;
      const amount = kind === 'INCOME' ? booking.amount : booking.amount.negated();
      portfolio.post({ kind, instrument, description, amount, settlementDate, bookingId });
    } else if (booking.kind === 'COLLECTION' || booking.kind === 'PAYMENT') {
      const isCollection = booking.kind === 'COLLECTION';
      cash = isCollection ? cash.plus(booking.amount) : cash.minus(booking.amount);
      if (isCollection) statedReceivables = statedReceivables.minus(booking.amount);
      else statedPayables = statedPayables.minus(booking.amount);
      if ((isCollection ? statedReceivables : statedPayables).lt(0))
        portfolio.warnings.push(`Booking ${booking.id} settles more than the opening statement left open.`);
    }
  }
  portfolio.settleOptions(day);
  if (step.basis === 'OPENING') portfolio.receivePayments();

  const { postings, warnings } = portfolio;
  const positions = [...portfolio.lots.values()].flat();
  const dues = postings.map(({ kind, instrument, description, amount, settlementDate }) => ({
    description: description ?? `${kind} ${instrument ?? ''}`,
    amount,
    date: settlementDate,
  }));
  const moved = { ...state, date: step.date, positions, cash, statedReceivables, statedPayables };
  return { state: withDues(moved, dues), postings, warnings };
}
