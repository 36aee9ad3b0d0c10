import { Command, Option } from 'commander';
import type { Day } from '../../src/calendar/day.js';
import { groupBy } from '../../src/math/collections.js';
import { invalidInput } from '../../src/math/refusal.js';
import { fetchMarketData, isLacking, type FetchReport } from '../../src/workflows/fetch/fetch-market-data.js';
import { checkWanted, chooseSources } from '../../src/workflows/fetch/plan.js';
import type { Service, Wanted } from '../../src/workflows/fetch/source.js';
import { SOURCES } from '../../src/workflows/fetch/sources.js';
import { MAX_UPLOAD_BYTES } from '../../src/workflows/spool.js';
import { dayOption, parsedBy } from '../flags.js';
import { print, printJson, printTable, Progress, progressBar } from '../output.js';
import { readSettings } from '../settings.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

const MEGABYTE = 2 ** 20;

interface Flags extends StorageFlags {
  date?: Day;
  from?: Day;
  to?: Day;
  sources?: string[];
  currencies: string[];
  timeout: number;
  attempts: number;
  retryDelay: number;
  maxSize: number;
  keepDir: string;
  json?: boolean;
}

function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => text.split(',').map((item) => item.trim()));
}

function numberOption(flags: string, description: string, least: number, most: number): Option {
  return new Option(flags, description).argParser(
    parsedBy((text) => {
      const isWhole = least === 1;
      const value = (isWhole ? /^\d+$/ : /^\d+(\.\d+)?$/).test(text) ? Number(text) : NaN;
      if (value >= least && value <= most) return value;
      throw invalidInput(`expected a ${isWhole ? 'whole ' : ''}number from ${least} to ${most}`);
    }),
  );
}

function wantedBy({ date, from = date, to = date, currencies }: Flags): Wanted {
  if (!from) throw invalidInput('give the day with --date, or a range with --from and --to');
  // Sweden writes dates as YYYY-MM-DD.
  const today = new Date().toLocaleDateString('sv-SE', { timeZone: 'America/Sao_Paulo' });
  const wanted = {
    from,
    to: to ?? today,
    today,
    currencies: [...new Set(currencies.map((code) => code.toUpperCase()))],
  };
  checkWanted(wanted);
  return wanted;
}

function readAddresses(): Record<Service, string> {
  const settings = readSettings();
  return {
    anbima: settings.APRECO_ANBIMA_URL,
    b3Quotes: settings.APRECO_B3_QUOTES_URL,
    b3Files: settings.APRECO_B3_FILES_URL,
    sgs: settings.APRECO_SGS_URL,
    ptax: settings.APRECO_PTAX_URL,
    ibge: settings.APRECO_IBGE_URL,
    cvm: settings.APRECO_CVM_URL,
  };
}

function printReport({ from, to, closed, files }: FetchReport): void {
  if (closed.length > 0)
    print(
      `Skipped, with no business day ${from === to ? `on ${to}` : `from ${from} to ${to}`}: ${closed.join(', ')}`,
    );
  if (files.length === 0) return;
  printTable(
    ['Source', 'Files', 'Imported', 'Recorded'],
    [...groupBy(files, ({ source }) => source)].map(([source, own]) => [
      source,
      own.length,
      own.filter(({ importId }) => importId !== undefined).length,
      own.reduce((total, { recorded = 0 }) => total + recorded, 0),
    ]),
  );
  for (const { name, warnings = [] } of files) for (const warning of warnings) print(`${name}: ${warning}`);

  const lacking = files.filter(isLacking);
  print(
    lacking.length === 0 ? '\nNothing is missing.' : `\nStill lacking, ${lacking.length} of ${files.length}:`,
  );
  for (const { source, covers, status, reason = '', keptAt } of lacking) {
    print(`  ${source}, ${covers}: ${status.toLowerCase()}: ${reason}`);
    if (keptAt) print(`    kept at ${keptAt}`);
  }
}

export const fetchCommand = withStorageFlags(new Command('fetch'))
  .description("download and import the public sources' files for a day or a range")
  .addOption(dayOption('--date <day>', 'the day, as YYYY-MM-DD').conflicts(['from', 'to']))
  .addOption(dayOption('--from <day>', 'the first day of a range'))
  .addOption(dayOption('--to <day>', 'its last day (default: today)'))
  .addOption(
    listOption(
      '--sources <list>',
      `some of ${SOURCES.map(({ code }) => code).join(', ')}, or a publisher such as b3 (default: all)`,
    ),
  )
  .addOption(listOption('--currencies <list>', 'the PTAX rates to take').default(['USD', 'EUR'], 'USD,EUR'))
  .addOption(numberOption('--timeout <seconds>', 'the longest silence from a server', 0.01, 300).default(60))
  .addOption(numberOption('--attempts <count>', 'how often to try each file', 1, 10).default(4))
  .addOption(numberOption('--retry-delay <seconds>', 'the first wait, which then doubles', 0, 60).default(2))
  .addOption(
    numberOption('--max-size <megabytes>', 'the largest download', 1, MAX_UPLOAD_BYTES / MEGABYTE).default(
      512,
    ),
  )
  .option('--keep-dir <folder>', 'where to keep downloads that could not be imported', 'apreco-refused')
  .option('--json', 'print JSON')
  .action(async (flags: Flags) => {
    const request = {
      ...wantedBy(flags),
      sources: chooseSources(flags.sources),
      addresses: readAddresses(),
      timeoutMs: flags.timeout * 1000,
      attempts: flags.attempts,
      retryDelayMs: flags.retryDelay * 1000,
      maxBytes: flags.maxSize * MEGABYTE,
      keepFolder: flags.keepDir,
    };
    const progress = new Progress();
    const report = await withStorage(flags, ({ database }) =>
      fetchMarketData(database, commandLineAuthor(), {
        ...request,
        onProgress: (done, total, activity) => progress.show(`${progressBar(done, total)} ${activity}`),
      }),
    ).finally(() => progress.clear());
    if (flags.json) printJson(report);
    else printReport(report);
    if (!report.isComplete) process.exitCode = 1;
  });
