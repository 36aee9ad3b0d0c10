import type { Day } from '../calendar/day.js';
import { isOrder } from '../funds/books/booking.js';
import { LEDGER } from '../funds/books/ledger.js';
import type { Fund } from '../funds/fund.js';
import {
  checkBalances,
  checkLot,
  HOLDINGS,
  type Holdings,
  type HoldingsStatement,
  type Position,
} from '../funds/holdings.js';
import type { Lot } from '../instruments/lot.js';
import { findInstrument } from '../market/instruments.js';
import type { Snapshot } from '../market/snapshot.js';
import { invalidInput, Problems, quoted } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { fundByCode, requireFund } from '../store/queries/funds.js';
import { appendHoldings, toBalanceColumns } from '../store/queries/holdings.js';
import type { View } from '../store/view.js';

type FundHoldings = Holdings & { fundId: number };

const fingerprint = (holdings: Holdings): string =>
  JSON.stringify([
    holdings.date,
    toBalanceColumns(holdings),
    holdings.positions.map(({ instrument, quantity, lot }) => [
      instrument,
      quantity,
      lot?.purchaseDate,
      lot?.purchasePrice,
      lot?.heldToMaturity,
    ]),
  ]);

/** A later statement replaces a fund's own books, and with them who holds its quotas, so it must be meant to. */
function checkBooksMayEnd(market: Snapshot, fundId: number, opened: Day, date: Day, isMeant = false): void {
  if (!isMeant)
    throw invalidInput(
      `the fund keeps its own books since ${opened}: book the difference, or send the statement to recordHoldings with endBooks`,
    );
  const waiting = market
    .read(LEDGER, { fundId, opened, from: opened, to: date })
    .bookings.filter(isOrder)
    .find(({ conversionDate }) => conversionDate > date);
  if (waiting)
    throw invalidInput(`booking ${waiting.id} converts only on ${waiting.conversionDate}: reverse it first`);
}

/** The statements that say something new, with each instrument under its own code. */
function changedStatements(
  market: Snapshot,
  statements: readonly HoldingsStatement[],
  funds: readonly (Fund | undefined)[],
): FundHoldings[] {
  const invalid = new Problems();
  const unknown = new Problems();
  const conflicts = new Problems();
  const seen = new Set<string>();
  const changed = market.map(
    [...statements.entries()],
    ([index, { fund: code, where, endBooks, ...statement }]): FundHoldings[] => {
      const { date } = statement;
      const fundId = funds[index]?.id;
      if (fundId === undefined) unknown.add(where, `there is no fund ${quoted(code)}: create it first`);
      else if (seen.has(market.want(HOLDINGS, { fundId, date })))
        invalid.add(where, `${quoted(code)} is stated twice for ${date}`);
      else seen.add(market.want(HOLDINGS, { fundId, date }));
      invalid.check(where, () => checkBalances(statement));
      const positions = market.map(statement.positions, ({ where: line, ...position }) => {
        const { lot } = position;
        if (lot) invalid.check(line, () => checkLot(lot, date));
        const instrument = findInstrument(market, position.instrument, date);
        if (!instrument)
          unknown.add(
            line,
            `there is no instrument ${quoted(position.instrument)}: import a file that lists it, or register it`,
          );
        return { ...position, instrument: instrument?.code ?? position.instrument };
      });
      if (fundId === undefined) return [];
      const holdings = { ...statement, positions, fundId };
      const standing = market.read(HOLDINGS, { fundId, date });
      if (standing?.isBooked && standing.date < date)
        conflicts.check(where, () => checkBooksMayEnd(market, fundId, standing.date, date, endBooks));
      return standing && fingerprint(standing) === fingerprint(holdings) ? [] : [holdings];
    },
  );
  invalid.throwIfAny();
  unknown.throwIfAny('NOT_FOUND');
  conflicts.throwIfAny('CONFLICT');
  return changed.flat();
}

/** Checks statements and appends the new and changed ones, inside a write. Says how many there were. */
export async function appendStatements(
  view: View,
  statements: readonly HoldingsStatement[],
  record: () => number,
): Promise<number> {
  const funds = await view.loadAll(
    fundByCode,
    statements.map(({ fund }) => fund),
  );
  const changed = await view.evaluate((market) => changedStatements(market, statements, funds));
  if (changed.length > 0) await appendHoldings(view.sql, changed, record());
  return changed.length;
}

export function recordHoldings(
  database: Database,
  author: string,
  input: Omit<Holdings, 'positions'> & {
    fund: string;
    endBooks?: boolean;
    positions: readonly (Omit<Position, 'lot'> & { lot?: Lot | null })[];
  },
): Promise<Fund> {
  const positions = input.positions.map(({ instrument, quantity, lot }, index) => ({
    instrument,
    quantity,
    lot: lot ? { ...lot } : undefined,
    where: `position ${index + 1}`,
  }));
  return database.write(author, async (writer) => {
    const fund = await requireFund(writer.view, input.fund);
    await appendStatements(writer.view, [{ ...input, positions, where: 'holdings' }], () =>
      writer.record('record holdings', { fund: fund.code, date: input.date }),
    );
    return fund;
  });
}
