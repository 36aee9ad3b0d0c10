import type { Day } from '../../calendar/day.js';
import type { Lot } from '../../instruments/lot.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { dataset } from '../../market/snapshot.js';
import { Decimal, sum } from '../../math/decimal.js';
import type { Balances } from '../holdings.js';

export interface StatementLine {
  instrument: string;
  /** Negative when short. */
  quantity: Decimal;
  /** Of one unit. Absent where the layout gives only a value, as for a future or a swap. */
  price?: Decimal | undefined;
  /** What it adds to the custodian's NAV. */
  value: Decimal;
  lot?: Lot | undefined;
}

/** What a custodian says of one fund on one day. */
export interface CustodianStatement<Line = StatementLine> extends Balances {
  layout: '4.01' | '5.0';
  date: Day;
  custodian: string | null;
  nav: Decimal;
  quota: Decimal;
  lines: readonly Line[];
}

/** A line before it is held against the instruments on record. */
export interface ReadLine extends Omit<StatementLine, 'instrument'> {
  where: string;
  /** Codes and ISINs that it may be known by, the surest first. */
  names: readonly string[];
  /** The start of a code that was too long for the layout, as our own statements write it. */
  codeStart?: string | undefined;
  /** Whether it trades on the cash market, where that is known: a debenture's code can be a share's ticker too. */
  isListed?: boolean | undefined;
  /** What to register if none of them is known. */
  described?: InstrumentVersion | undefined;
  /** Its part of the file, and what tells it from the others there. They name it when nothing else does. */
  section: string;
  label: string;
}

export interface ReadStatement extends CustodianStatement<ReadLine> {
  where: string;
  fund: { cnpj: string | null; name: string };
}

/** The last statement received for exactly that day. */
export const CUSTODIAN_STATEMENT = dataset<{ fundId: number; date: Day }, CustodianStatement | undefined>(
  'custodian statements',
  ({ fundId, date }) => `${fundId} ${date}`,
  () => undefined,
);

type Summable = CustodianStatement<{ value: Decimal }>;

export function navFromLines({ lines, cash, receivables, payables }: Omit<Summable, 'nav'>): Decimal {
  return sum([...lines.map(({ value }) => value), cash, receivables]).minus(payables);
}

const CENTAVO = new Decimal('0.01');

/** Why the lines do not make the reported NAV. A centavo a line is allowed, as custodians round them differently. */
export function whyIncomplete(statement: Summable): string | undefined {
  const gap = statement.nav.minus(navFromLines(statement));
  if (gap.abs().lte(CENTAVO.times(statement.lines.length))) return undefined;
  return gap.gt(0)
    ? `the statement is incomplete: its lines fall R$ ${gap.toFixed(2)} short of its NAV`
    : `the statement does not add up: its lines exceed its NAV by R$ ${gap.abs().toFixed(2)}`;
}
