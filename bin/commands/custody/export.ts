import { readFile, stat, writeFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { parseDocument } from 'yaml';
import { TABLE_FORMATS } from '../../../src/formats/export/table.js';
import { decodeText } from '../../../src/formats/input/text.js';
import { invalidInput, notFound, quoted } from '../../../src/math/refusal.js';
import { dayOption } from '../../flags.js';
import { queryLocally } from '../../local-api.js';
import { print } from '../../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../../storage.js';

interface ExportFlags extends StorageFlags {
  date: string;
  output?: string;
}

interface Exported {
  file: { name: string; contentBase64: string };
}

const FILE = '{ name contentBase64 }';
const MAX_DETAILS_BYTES = 2 ** 20;

function subcommand(name: string, description: string): Command {
  return withStorageFlags(new Command(name))
    .description(description)
    .addOption(dayOption('--date <day>', 'the day, as YYYY-MM-DD').makeOptionMandatory())
    .option('-o, --output <file>', 'where to save it (default: a name of its own, in this folder)');
}

function save(flags: ExportFlags, query: string, variables: Record<string, unknown>): Promise<void> {
  return withStorage(
    flags,
    async ({ database }) => {
      const data = await queryLocally<Partial<Exported> & { fund?: Exported | null }>(database, query, {
        ...variables,
        date: flags.date,
      });
      const file = data.file ?? data.fund?.file;
      if (!file) throw notFound(`there is no fund with the code or CNPJ ${quoted(String(variables.code))}`);
      const output = flags.output ?? file.name;
      await writeFile(output, Buffer.from(file.contentBase64, 'base64'));
      print(`Saved ${output}`);
    },
    { mustExist: true },
  );
}

/** Every value is read as text, so that no figure passes through a double, and a CNPJ keeps its zeros. */
async function readDetails(path: string): Promise<unknown> {
  if ((await stat(path)).size > MAX_DETAILS_BYTES) throw invalidInput(`${path} is larger than 1 MB`);
  const document = parseDocument(decodeText(await readFile(path)), { schema: 'failsafe' });
  const [error] = document.errors;
  if (error) throw invalidInput(`${path}: ${error.message}`);
  return document.toJS({
    reviver: (key, value) =>
      key === 'investors' && typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value,
  });
}

const portfolio = subcommand('portfolio', "a fund's positions and balances, as a table")
  .argument('<fund>', "the fund's code or CNPJ")
  .addOption(
    new Option('--format <format>', "(default: the output's extension, else csv)").choices(
      TABLE_FORMATS.map((name) => name.toLowerCase()),
    ),
  )
  .action((code: string, flags: ExportFlags & { format?: string }) =>
    save(
      flags,
      `query ($code: String!, $date: Date!, $format: TableFormat!) { fund(code: $code) { file: portfolioFile(date: $date, format: $format) ${FILE} } }`,
      { code, format: flags.format?.toUpperCase() ?? (/\.xlsx$/i.test(flags.output ?? '') ? 'XLSX' : 'CSV') },
    ),
  );

const statement = subcommand('statement', "a fund's position statement, in ANBIMA's layout 4.01")
  .argument('<fund>', "the fund's code or CNPJ")
  .action((code: string, flags: ExportFlags) =>
    save(
      flags,
      `query ($code: String!, $date: Date!) { fund(code: $code) { file: statementFile(date: $date) ${FILE} } }`,
      { code },
    ),
  );

const dailyReport = subcommand('daily-report', "CVM's informe diário, for up to 100 funds")
  .argument('<details>', 'a YAML or JSON list of the funds, each as a DailyReportInput')
  .action(async (path: string, flags: ExportFlags) =>
    save(
      flags,
      `query ($date: Date!, $inputs: [DailyReportInput!]!) { file: dailyReport(date: $date, inputs: $inputs) ${FILE} }`,
      {
        inputs: await readDetails(path),
      },
    ),
  );

export const exportCommand = new Command('export')
  .description('save a portfolio, a position statement or the daily report to CVM')
  .addCommand(portfolio)
  .addCommand(statement)
  .addCommand(dailyReport);
