import { invalidData } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { applyRounding, Decimal, round, sum, truncate, ZERO } from '../../math/decimal.js';
import type { Booking, Order } from './booking.js';
import type { Flow } from './day.js';
import type { PublishedQuotas } from './ledger.js';
import { diluted, feeOn, hurdleAt, isChargeDay, performanceDue } from './performance.js';
import { quotasOf, withDues, type BookState, type Due, type Holder, type Subclass } from './state.js';
import type { Step } from './step.js';
import { apportion } from './strike.js';
import { performanceOf, type PerformanceFee } from './terms.js';

function countOf({ terms }: Step, amount: Decimal, quota: Decimal): Decimal {
  if (quota.lte(0)) throw invalidData(`nothing can convert at a quota of ${quota.toFixed()}`);
  return applyRounding(amount.div(quota), terms.countDecimals, terms.countRounding);
}

/** One subclass's conversions of one day, made on a copy. */
class Conversions {
  readonly flows: Flow[] = [];
  readonly dues: Due[] = [];
  readonly warnings: string[] = [];
  private readonly fee: PerformanceFee | null;
  private readonly holders: Map<Holder['investor'], Holder[]>;
  private quotas: Decimal;
  private provision: Decimal;
  private hurdle: Subclass['hurdle'];

  constructor(
    private readonly step: Step,
    private readonly struck: Subclass,
    private readonly quota: Decimal,
  ) {
    this.fee = performanceOf(step.terms, struck.code);
    this.holders = groupBy(struck.holders, ({ investor }) => investor);
    this.quotas = quotasOf(struck);
    this.provision = struck.provision;
    this.hurdle = struck.hurdle;
  }

  get result(): Subclass {
    return {
      ...this.struck,
      nav: this.struck.nav.plus(sum(this.flows.map(({ amount }) => amount))),
      holders: [...this.holders.values()].flat().filter(({ quotas }) => quotas.gt(0)),
      provision: this.provision,
      hurdle: this.hurdle,
    };
  }

  /** A performance fee by subscription cancels quotas of those who owe it. */
  chargeHolders(): void {
    const { step, fee } = this;
    if (fee?.method !== 'SUBSCRIPTION' || !isChargeDay(step, fee)) return;
    for (const [investor, own] of this.holders)
      this.holders.set(
        investor,
        own.map((holder) => this.charged(fee, holder)),
      );
  }

  subscribe(order: Booking<Order>): void {
    const { step, fee, quota, hurdle } = this;
    const { investor } = order;
    const amount = order.amount ?? ZERO;
    const quotas = countOf(step, amount, quota);
    if (fee?.method === 'CLASS')
      this.hurdle = hurdle
        ? diluted(step, fee, hurdle, this.quotas, quotas, quota)
        : hurdleAt(quota, step.date);
    const own = this.holders.get(investor) ?? [];
    this.holders.set(
      investor,
      fee?.method === 'SUBSCRIPTION'
        ? [...own, { investor, quotas, hurdle: hurdleAt(quota, step.date) }]
        : [{ investor, quotas: quotas.plus(quotasOf({ holders: own })) }],
    );
    this.record(order, quotas, amount, ZERO);
  }

  redeem(order: Booking<Order>): void {
    const { step, fee, quota } = this;
    const { investor, id } = order;
    const own = this.holders.get(investor) ?? [];
    const held = quotasOf({ holders: own });
    const asked = order.quotas ?? (order.amount ? countOf(step, order.amount, quota) : held);
    const quotas = Decimal.min(asked, held);
    if (asked.gt(held) || held.isZero())
      this.warnings.push(
        `Booking ${id} redeems more than its investor holds: ${held.toFixed()} quotas were redeemed.`,
      );
    if (quotas.isZero()) return;
    const amount = order.amount && asked.lte(held) ? order.amount : truncate(quotas.times(quota), 2);

    let [left, withheld] = [quotas, ZERO];
    for (const [index, holder] of own.entries()) {
      const taken = Decimal.min(left, holder.quotas);
      withheld = withheld.plus(this.owedBy(holder, taken));
      own[index] = { ...holder, quotas: holder.quotas.minus(taken) };
      left = left.minus(taken);
    }
    // By class, the quota is already net of the fee: the leaver's share of the provision only becomes final.
    const crystallised = round(this.provision.times(quotas).div(this.quotas), 2);
    this.provision = this.provision.minus(crystallised);
    if (fee) this.dues.push(performanceDue(step, fee, this.struck.code, withheld.plus(crystallised)));
    this.dues.push({
      description: 'Redemptions',
      amount: withheld.minus(amount),
      date: order.settlementDate,
    });
    this.record(order, quotas.negated(), amount.negated(), withheld);
  }

  private charged(fee: PerformanceFee, holder: Holder): Holder {
    const { step, quota } = this;
    const { investor } = holder;
    const owed = this.owedBy(holder, holder.quotas);
    if (owed.isZero()) return holder;
    const quotas = countOf(step, owed, quota);
    const due = performanceDue(step, fee, this.struck.code, owed);
    this.dues.push(due);
    this.record(
      { kind: 'PERFORMANCE_FEE', investor, settlementDate: due.date, id: null },
      quotas.negated(),
      owed.negated(),
      owed,
    );
    return { investor, quotas: holder.quotas.minus(quotas), hurdle: hurdleAt(quota, step.date) };
  }

  private owedBy({ hurdle }: Holder, quotas: Decimal): Decimal {
    const { step, fee, quota } = this;
    return fee?.method === 'SUBSCRIPTION' && hurdle
      ? feeOn(step, fee, hurdle, quotas, quotas.times(quota))
      : ZERO;
  }

  private record(
    {
      kind,
      investor,
      settlementDate,
      id,
    }: Pick<Flow, 'kind' | 'investor' | 'settlementDate'> & { id: number | null },
    quotas: Decimal,
    amount: Decimal,
    performanceFee: Decimal,
  ): void {
    const { quota, struck } = this;
    this.quotas = this.quotas.plus(quotas);
    this.flows.push({
      kind,
      investor,
      subclass: struck.code,
      quota,
      quotas,
      amount,
      performanceFee,
      settlementDate,
      bookingId: id,
    });
  }
}

/** The centavos that the last investor leaves in a subclass go to the others. */
function withoutOrphans(subclasses: readonly Subclass[]): readonly Subclass[] {
  const isEmpty = ({ holders }: Subclass): boolean => holders.length === 0;
  if (subclasses.every(isEmpty)) return subclasses;
  const shares = apportion(
    sum(subclasses.filter(isEmpty).map(({ nav }) => nav)),
    subclasses.map((subclass) => (isEmpty(subclass) ? ZERO : subclass.nav.abs())),
  );
  return subclasses.map((subclass, index) => ({
    ...subclass,
    nav: (isEmpty(subclass) ? ZERO : subclass.nav).plus(shares[index] ?? 0),
  }));
}

/**
 * Takes in the day's orders, and converts those that are due: subscriptions first.
 * @param published the quotas to convert at, where they are not the state's own
 */
export function convertOrders(
  step: Step,
  struck: BookState,
  placed: readonly Booking<Order>[],
  published: PublishedQuotas | undefined,
): { state: BookState; flows: Flow[]; warnings: string[] } {
  const orders = [...struck.orders, ...placed];
  const due = orders.filter(({ conversionDate }) => conversionDate <= step.date);
  const classQuota = published?.quota ?? struck.quota;
  const codeOf = ({ subclass }: Order): string | null => subclass ?? struck.subclasses[0]?.code ?? null;
  const stray = due.find((order) => !struck.subclasses.some(({ code }) => code === codeOf(order)));
  if (stray)
    throw invalidData(`booking ${stray.id} is for a subclass that the terms do not have: reverse it`);

  const converted = struck.subclasses.map((subclass) => {
    const { code } = subclass;
    const quota =
      code === null
        ? classQuota
        : (published?.subclasses.find((own) => own.code === code)?.quota ?? subclass.quota);
    const conversions = new Conversions(step, subclass, quota);
    const own = due.filter((order) => codeOf(order) === code);
    conversions.chargeHolders();
    for (const order of own) if (order.kind === 'SUBSCRIPTION') conversions.subscribe(order);
    for (const order of own) if (order.kind === 'REDEMPTION') conversions.redeem(order);
    return conversions;
  });
  const flows = converted.flatMap((conversions) => conversions.flows);
  const subclasses = withoutOrphans(converted.map(({ result }) => result));
  const holders = subclasses.flatMap((subclass) => subclass.holders);
  const quotasOutstanding =
    subclasses[0]?.code === null || holders.length === 0
      ? quotasOf({ holders })
      : struck.quotasOutstanding.plus(sum(flows.map(({ amount }) => countOf(step, amount, classQuota))));
  const received = sum(
    placed.flatMap(({ kind, amount }) => (kind === 'SUBSCRIPTION' && amount ? amount : [])),
  );
  const waiting = orders.filter(({ conversionDate }) => conversionDate > step.date);
  return {
    state: withDues(
      { ...struck, cash: struck.cash.plus(received), orders: waiting, subclasses, quotasOutstanding },
      converted.flatMap(({ dues }) => dues),
    ),
    flows,
    warnings: converted.flatMap(({ warnings }) => warnings),
  };
}
