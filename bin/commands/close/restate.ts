import { Command } from 'commander';
import type { Day } from '../../../src/calendar/day.js';
import { invalidInput, Refusal } from '../../../src/math/refusal.js';
import type { Database } from '../../../src/store/database.js';
import { dayOption } from '../../flags.js';
import { queryLocally } from '../../local-api.js';
import { print, printJson, printTable, withDecimals } from '../../output.js';
import { withStorage } from '../../storage.js';
import { withSelectionFlags, type SelectionFlags } from './selection.js';

interface Flags extends SelectionFlags {
  from: Day;
  reason?: string;
  acknowledge?: string;
}

interface Correction {
  examined: number;
  affected: {
    fund: { code: string };
    date: Day;
    published: { value: string; nav: string };
    quota: string | null;
    nav: string | null;
    obstacles: string[];
    failedChecks: string[];
    investors: { investor: string | null; published: { kind: string }; gain: string }[];
  }[];
}

const FIELDS = `examined affected {
  fund { code } date published { value nav } quota nav obstacles failedChecks investors { investor published { kind } gain } }`;

async function correct(database: Database, flags: Flags): Promise<Correction> {
  const { from, administrator, fund: funds, reason, acknowledge } = flags;
  const { result } = await queryLocally<{ result: Correction | Refusal }>(
    database,
    reason === undefined
      ? `query ($from: Date!, $administrator: String, $funds: [String!]) {
           result: correction(from: $from, administrator: $administrator, funds: $funds) { ${FIELDS} } }`
      : `mutation ($input: RestateQuotasInput!) { result: restateQuotas(input: $input) {
           ... on Correction { ${FIELDS} } ... on Refusal { errorCode message details } } }`,
    { from, administrator, funds, input: { from, administrator, funds, reason, acknowledge } },
  );
  if ('errorCode' in result) throw new Refusal(result.errorCode, result.message, result.details);
  return result;
}

function printCorrection({ examined, affected }: Correction, isRestated: boolean): void {
  if (affected.length === 0) {
    print(`None of the ${examined} publications would change.`);
    return;
  }
  printTable(
    ['Day', 'Fund', 'Published quota', 'Right quota', 'Published NAV', 'Right NAV'],
    affected.map(({ date, fund, published, quota, nav }) => [
      date,
      fund.code,
      published.value,
      quota,
      withDecimals(published.nav, 2),
      withDecimals(nav, 2),
    ]),
  );
  const effects = affected.flatMap(({ date, fund, investors }) =>
    investors.map(({ investor, published, gain }) => [
      date,
      fund.code,
      investor,
      published.kind,
      withDecimals(gain, 2),
    ]),
  );
  print();
  if (effects.length > 0) {
    printTable(['Day', 'Fund', 'Investor', 'Flow', 'Gain at the wrong quota'], effects);
    print();
  }
  for (const { date, fund, obstacles, failedChecks } of affected)
    for (const problem of [...obstacles, ...failedChecks]) print(`${date}  ${fund.code}: ${problem}`);
  const share = `${affected.length} of the ${examined} publications`;
  print(isRestated ? `Restated ${share}.` : `${share} would change. Add --reason to restate them.`);
}

export const restateCommand = withSelectionFlags(
  new Command('restate')
    .description('list the quotas that late prices or bookings have made wrong; with --reason, restate them')
    .addOption(dayOption('--from <day>', 'the first day; every later one is included').makeOptionMandatory())
    .option('--reason <text>', 'restate them together, for this reason')
    .option('--acknowledge <text>', 'the reason for publishing in spite of failed checks'),
).action(async (flags: Flags) => {
  if (flags.acknowledge !== undefined && flags.reason === undefined)
    throw invalidInput('--acknowledge needs --reason');
  const correction = await withStorage(flags, ({ database }) => correct(database, flags), {
    mustExist: true,
  });
  if (flags.json) printJson(correction);
  else printCorrection(correction, flags.reason !== undefined);
});
