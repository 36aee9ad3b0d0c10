import { matchLine, newInstruments } from '../../funds/custody/match.js';
import {
  CUSTODIAN_STATEMENT,
  whyIncomplete,
  type CustodianStatement,
  type ReadStatement,
} from '../../funds/custody/statement.js';
import type { Fund } from '../../funds/fund.js';
import { HOLDINGS, type Holdings, type HoldingsStatement } from '../../funds/holdings.js';
import { isUnidentified } from '../../instruments/custody/unidentified.js';
import { parseText } from '../../instruments/identifiers.js';
import type { Snapshot } from '../../market/snapshot.js';
import { present } from '../../math/collections.js';
import { Problems } from '../../math/refusal.js';
import { appendCustodianStatements } from '../../store/custody/statements.js';
import { appendInstruments } from '../../store/queries/instruments.js';
import { View } from '../../store/view.js';
import { appendStatements } from '../record-holdings.js';
import { fundsOfStatements } from './statement-funds.js';

interface Received {
  fund: Fund;
  where: string;
  statement: CustodianStatement;
}

function holdingsIn({
  date,
  quotasOutstanding,
  cash,
  receivables,
  payables,
  lines,
}: CustodianStatement): Holdings {
  const positions = lines
    .filter(({ quantity }) => !quantity.isZero())
    .map(({ instrument, quantity, lot }) => ({ instrument, quantity, lot }));
  return { date, quotasOutstanding, cash, receivables, payables, positions };
}

const fingerprint = ({ quotasOutstanding, cash, receivables, payables, positions }: Holdings): string =>
  JSON.stringify([
    quotasOutstanding,
    cash,
    receivables,
    payables,
    positions.map(({ instrument, quantity }) => [instrument, quantity]),
  ]);

/** Holdings of our own are what a statement is checked against, so it replaces only those that an earlier copy of it gave. */
function hasOwnHoldings(market: Snapshot, { fund, statement: { date } }: Received): boolean {
  const key = { fundId: fund.id, date };
  market.want(CUSTODIAN_STATEMENT, key);
  const standing = market.read(HOLDINGS, key);
  if (standing?.isBooked) return true;
  if (standing?.date !== date) return false;
  const earlier = market.read(CUSTODIAN_STATEMENT, key);
  return !earlier || fingerprint(holdingsIn(earlier)) !== fingerprint(standing);
}

function outcomeOf(
  market: Snapshot,
  received: Received,
): { holdings: HoldingsStatement[]; warnings: string[] } {
  const { fund, where, statement } = received;
  const notTaken =
    whyIncomplete(statement) ?? (statement.quotasOutstanding.gt(0) ? undefined : 'it has no quotas');
  const unidentified = new Set(statement.lines.map(({ instrument }) => instrument).filter(isUnidentified));
  const warnings = [
    ...(notTaken ? [`${notTaken}, so its holdings were not recorded`] : []),
    ...(unidentified.size > 0
      ? [`${unidentified.size} of its assets could not be identified, such as ${[...unidentified][0] ?? ''}`]
      : []),
  ].map((warning) => `${fund.code} on ${statement.date}: ${warning}`);
  if (notTaken ?? hasOwnHoldings(market, received)) return { holdings: [], warnings };
  const { positions, ...balances } = holdingsIn(statement);
  const holdings = {
    ...balances,
    fund: fund.code,
    where,
    positions: positions.map((position) => ({ ...position, where })),
  };
  return { holdings: [holdings], warnings };
}

function checkReceived(received: readonly Received[]): void {
  const problems = new Problems();
  const seen = new Map<string, string>();
  for (const { fund, where, statement } of received) {
    const { date, custodian } = statement;
    const first = seen.get(`${fund.id} ${date}`);
    if (first)
      problems.add(where, `${fund.code} already has a statement for ${date} in this file (${first})`);
    seen.set(`${fund.id} ${date}`, where);
    if (custodian !== null) problems.check(where, () => parseText(custodian, "custodian's name"));
  }
  problems.throwIfAny('UNREADABLE_FILE');
}

/**
 * Records custodians' statements inside a write, with the funds, instruments and holdings that are not known.
 * @param view at the write's own revision
 */
export async function importStatements(
  view: View,
  read: readonly ReadStatement[],
): Promise<{ statements: number; instruments: number; holdings: number; warnings: string[] }> {
  if (read.length === 0) return { statements: 0, instruments: 0, holdings: 0, warnings: [] };
  const { sql, revision } = view;
  const created: string[] = [];
  const funds = await fundsOfStatements(view, read, created);
  const allLines = read.flatMap(({ lines }) => lines);
  const instruments = await appendInstruments(
    sql,
    await view.evaluate((market) => newInstruments(market, allLines)),
    revision,
  );

  const after = new View(sql, revision);
  const received = await after.evaluate((market) =>
    market.map([...read.entries()], ([index, { fund: named, where, lines, ...figures }]): Received => {
      const fund = present(funds[index], `the fund ${named.name}`);
      const matched = market.map(lines, (line) => matchLine(market, fund, figures.date, line));
      return { fund, where, statement: { ...figures, lines: matched } };
    }),
  );
  checkReceived(received);
  const outcomes = await after.evaluate((market) => market.map(received, (one) => outcomeOf(market, one)));
  const holdings = await appendStatements(
    after,
    outcomes.flatMap((outcome) => outcome.holdings),
    () => revision,
  );
  const statements = await appendCustodianStatements(
    sql,
    received.map(({ fund, statement }) => ({ fundId: fund.id, statement })),
    revision,
  );
  return {
    statements,
    instruments,
    holdings,
    warnings: [...outcomes.flatMap(({ warnings }) => warnings), ...created],
  };
}
