import type { Day } from '../../calendar/day.js';
import type { Snapshot } from '../../market/snapshot.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { compareText, groupBy } from '../../math/collections.js';
import { round, sum, ZERO, type Decimal } from '../../math/decimal.js';
import { governanceOn } from '../../policy/policies.js';
import { contextFor } from '../../policy/waterfall.js';
import { hasSchedule, paymentsOn, type Payments } from '../../pricing/payments.js';
import type { Posting } from '../books/day.js';
import type { FundSettings } from '../fund.js';
import { basisPointsOfNav, type Portfolio, type PortfolioLine } from './portfolio.js';
import { quantityOf } from '../books/lots.js';

/** result = value − previousValue − traded + income. */
export interface PositionChange {
  instrument: string;
  previousValue: Decimal;
  value: Decimal;
  traded: Decimal;
  income: Decimal;
  result: Decimal;
  basisPoints: Decimal | undefined;
}

/** change = positionsResult + fees + flows + other + unexplained. */
export interface NavChange {
  date: Day;
  previousDate: Day;
  previousNav: Decimal;
  nav: Decimal;
  change: Decimal;
  fromBooks: boolean;
  positions: PositionChange[];
  positionsResult: Decimal;
  fees: Decimal;
  flows: Decimal;
  other: Decimal;
  unexplained: Decimal;
}

type Lines = readonly PortfolioLine[];
type Movement = Pick<PositionChange, 'traded' | 'income'>;

const valueOf = (lines: Lines): Decimal => sum(lines.map(({ value }) => value));
const amountOf = (items: readonly { amount: Decimal }[] = []): Decimal =>
  sum(items.map(({ amount }) => amount));

/** Units that came or went with no price on record count at the day's price or, if none is left, at the last. */
function worthOf(units: Decimal, before: Lines, after: Lines): Decimal {
  const priced = [after, before].find((lines) => !quantityOf(lines).isZero());
  if (!priced || priced[0]?.price.margined) return ZERO;
  return round(valueOf(priced).times(units).div(quantityOf(priced)), 2);
}

function bookedMovement(before: Lines, after: Lines, postings: readonly Posting[]): Movement {
  const bookedLate = quantityOf(after).minus(quantityOf(before)).minus(quantityOf(postings));
  const trades = amountOf(postings.filter(({ kind }) => kind === 'TRADE'));
  return {
    traded: worthOf(bookedLate, before, after).minus(trades),
    income: amountOf(postings).minus(trades),
  };
}

function statedMovement(before: Lines, after: Lines, paid: Payments | undefined): Movement {
  // A future's value is one day's adjustment, so the last one has left for the balances.
  if ((before[0] ?? after[0])?.price.margined) return { traded: ZERO, income: valueOf(before) };
  const held = quantityOf(before);
  const units = quantityOf(after).minus(paid?.ends ? ZERO : held);
  return { traded: worthOf(units, before, after), income: round(held.times(amountOf(paid?.payments)), 2) };
}

/** What a position paid, which only a statement of the day can have received. */
function paidTo(market: Snapshot, fund: FundSettings, day: Portfolio, [line]: Lines): Payments | undefined {
  const { date, holdingsDate } = day;
  if (!line || line.price.margined || holdingsDate !== date || !hasSchedule(line.price.instrument))
    return undefined;
  const { instrument } = line.price;
  const { basis, administrator } = fund;
  const { policy } = governanceOn(market, date, administrator);
  const paid = attempt(() =>
    paymentsOn(instrument, contextFor(market, instrument, { policy, date, basis, administrator })),
  );
  return paid instanceof Unavailable ? undefined : paid;
}

/** Why a fund's NAV moved from one business day to the next. */
export function navChangeOf(
  market: Snapshot,
  fund: FundSettings,
  previous: Portfolio,
  day: Portfolio,
): NavChange {
  const { books } = day;
  const byCode = ({ lines }: Portfolio): Map<string, Lines> =>
    groupBy(lines, ({ price }) => price.instrument.code);
  const [opening, closing] = [byCode(previous), byCode(day)];
  const postings = groupBy(books?.postings ?? [], ({ instrument }) => instrument);
  const codes = [...new Set([...opening.keys(), ...closing.keys(), ...postings.keys()])].filter(
    (code) => code !== null,
  );
  // Books that open on this day know nothing of the one before.
  const fromBooks = books !== undefined && day.holdingsDate < day.date;

  const positions = market.map(codes, (instrument): PositionChange => {
    const [before, after] = [opening.get(instrument) ?? [], closing.get(instrument) ?? []];
    const { traded, income } = fromBooks
      ? bookedMovement(before, after, postings.get(instrument) ?? [])
      : statedMovement(before, after, paidTo(market, fund, day, before));
    const [previousValue, value] = [valueOf(before), valueOf(after)];
    const result = value.minus(previousValue).minus(traded).plus(income);
    const basisPoints = basisPointsOfNav(result, previous.nav);
    return { instrument, previousValue, value, traded, income, result, basisPoints };
  });
  positions.sort(
    (a, b) => b.result.abs().comparedTo(a.result.abs()) || compareText(a.instrument, b.instrument),
  );

  const change = day.nav.minus(previous.nav);
  const parts = {
    positionsResult: sum(positions.map(({ result }) => result)),
    fees: ZERO.minus(amountOf(books?.fees)),
    flows: fromBooks
      ? amountOf(books.flows)
      : round(day.quotasOutstanding.minus(previous.quotasOutstanding).times(day.quota), 2),
    other: amountOf(postings.get(null)),
  };
  return {
    date: day.date,
    previousDate: previous.date,
    previousNav: previous.nav,
    nav: day.nav,
    change,
    fromBooks,
    positions,
    ...parts,
    unexplained: change.minus(sum(Object.values(parts))),
  };
}
