import { writeFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import type { TableFormat } from '../../../src/formats/export/table.js';
import { invalidInput, quoted } from '../../../src/math/refusal.js';
import { dayOption } from '../../flags.js';
import { queryLocally } from '../../local-api.js';
import { print, printTable } from '../../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../../storage.js';

interface Flags extends StorageFlags {
  output?: string;
  brazilian?: boolean;
}

interface ReportData {
  columns: string[];
  rows: { totalCount: number; nodes: { cells: string[] }[] };
  file?: { contentBase64: string };
}

const SHOWN_ROWS = 10_000;

function formatOf({ output, brazilian }: Flags): TableFormat {
  if (output !== undefined && !/\.(csv|xlsx)$/i.test(output))
    throw invalidInput(`--output must end in .csv or .xlsx, got ${quoted(output)}`);
  if (output?.toLowerCase().endsWith('.xlsx')) return 'XLSX';
  return brazilian ? 'CSV_BR' : 'CSV';
}

/** @param variables their declarations @param field the query's one field, with its arguments */
async function run(flags: Flags, variables: string, field: string, values: object): Promise<void> {
  const { output } = flags;
  const query = `query (${variables}, $format: TableFormat!, $save: Boolean!) {
    report: ${field} {
      columns
      rows(first: ${SHOWN_ROWS}) { totalCount nodes @skip(if: $save) { cells } }
      file(format: $format) @include(if: $save) { contentBase64 }
    }
  }`;
  const all = { ...values, format: formatOf(flags), save: output !== undefined };
  const { report } = await withStorage(
    flags,
    ({ database }) => queryLocally<{ report: ReportData }>(database, query, all),
    {
      mustExist: true,
    },
  );
  const { columns, rows, file } = report;
  if (output !== undefined && file) {
    await writeFile(output, Buffer.from(file.contentBase64, 'base64'));
    print(`Wrote ${rows.totalCount} ${rows.totalCount === 1 ? 'row' : 'rows'} to ${output}.`);
  } else if (rows.totalCount === 0) print('Nothing to report.');
  else {
    printTable(
      columns,
      rows.nodes.map(({ cells }) => cells),
    );
    if (rows.totalCount > SHOWN_ROWS)
      print(`These are ${SHOWN_ROWS} of ${rows.totalCount} rows: save them all with --output.`);
  }
}

function subcommand(name: string, description: string): Command {
  return withStorageFlags(new Command(name))
    .description(description)
    .option('-o, --output <file>', 'save it as a .csv or .xlsx file')
    .option('--brazilian', 'write CSV with semicolons and decimal commas');
}

const forFunds = (command: Command): Command =>
  command
    .option('--administrator <code>', "only this administrator's funds")
    .option('--fund <code>', 'only this fund');

const onDay = (command: Command): Command =>
  command
    .addOption(dayOption('--date <day>', 'the day, as YYYY-MM-DD').makeOptionMandatory())
    .option('--known-at <instant>', 'use only what had been recorded by then');

const published = (): Option =>
  new Option('--published', 'read what was published, instead of valuing now').default(false);

function periodCommand(name: string, kind: string, description: string): Command {
  const command = forFunds(onDay(subcommand(name, description))).addOption(
    dayOption('--to <day>', 'the last day of a period'),
  );
  if (kind !== 'EXCEPTIONS') command.addOption(published());
  return command.action((flags: Flags) =>
    run(
      flags,
      '$date: Date!, $to: Date, $administrator: String, $fund: String, $published: Boolean! = false, $knownAt: DateTime',
      `report(kind: ${kind}, date: $date, to: $to, administrator: $administrator, fund: $fund, published: $published, knownAt: $knownAt)`,
      flags,
    ),
  );
}

const lineage = onDay(subcommand('lineage', "tell a fund's whole day, for an auditor"))
  .argument('<fund>', "the fund's code or CNPJ")
  .addOption(published())
  .option('--quota-version <number>', 'one version of the publication', (text) =>
    /^\d+$/.test(text) ? Number(text) : text,
  )
  .action((fund: string, flags: Flags) =>
    run(
      flags,
      '$fund: String!, $date: Date!, $published: Boolean!, $quotaVersion: Int, $knownAt: DateTime',
      'lineageReport(fund: $fund, date: $date, published: $published, version: $quotaVersion, knownAt: $knownAt)',
      { ...flags, fund },
    ),
  );

const usage = forFunds(
  subcommand('usage', 'list the prices, funds and publications that used an observation or a file'),
)
  .option('--import <id>', 'the figures that this import added')
  .option('--key <key>', "an instrument's code, or a series")
  .option('--source <code>', 'only from this source')
  .option('--field <field>', 'only this field, such as RATE', (text) => text.toUpperCase())
  .addOption(dayOption('--observed-on <day>', 'only the figures of this day'))
  .addOption(dayOption('--from <day>', 'only publications for this day or later'))
  .addOption(dayOption('--to <day>', 'only publications for this day or earlier'))
  .addOption(dayOption('--live-on <day>', 'also value the funds on this day'))
  .action((flags: Flags & Record<string, unknown>) => {
    const { key, source, field, observedOn, from, to, liveOn } = flags;
    return run(
      flags,
      '$input: UsageInput!, $administrator: String, $fund: String',
      'usageReport(input: $input, administrator: $administrator, fund: $fund)',
      { ...flags, input: { import: flags.import, key, source, field, observedOn, from, to, liveOn } },
    );
  });

export const reportCommand = new Command('report')
  .description(
    'show or save a report: exceptions, fallbacks, fair-value levels, stale prices, lineage or usage',
  )
  .addCommand(periodCommand('exceptions', 'EXCEPTIONS', 'show the exception queue'))
  .addCommand(periodCommand('fallbacks', 'FALLBACKS', 'list the fallbacks used'))
  .addCommand(periodCommand('levels', 'FAIR_VALUE_LEVELS', "show each fund's value by fair-value level"))
  .addCommand(periodCommand('stale', 'STALE_PRICES', 'list the prices that rest on old figures'))
  .addCommand(lineage)
  .addCommand(usage);
