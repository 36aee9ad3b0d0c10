import { readFile } from 'node:fs/promises';
import { Command } from 'commander';
import { decodeText } from '../../../src/formats/input/text.js';
import { methodCatalogue, policyManual } from '../../../src/formats/policy/manual.js';
import { LAST_DAY } from '../../../src/calendar/day.js';
import { policyOn, policyVersions } from '../../../src/policy/policies.js';
import type { Policy } from '../../../src/policy/policy.js';
import { PRESETS } from '../../../src/policy/presets/index.js';
import { policyFromFile, recordPolicy } from '../../../src/workflows/record-policy.js';
import { dayOption } from '../../flags.js';
import { print, printJson, printTable } from '../../output.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../../storage.js';

type Flags = StorageFlags & { json?: boolean };

const show = withStorageFlags(new Command('show'))
  .description('print a policy as a manual, in Markdown')
  .argument('[code]', "the policy's code", 'standard')
  .addOption(dayOption('--date <day>', 'the version in force on this day (default: the latest)'))
  .option('--json', 'print the policy as data')
  .action(async (code: string, { date = LAST_DAY, ...flags }: Flags & { date?: string }) => {
    // A preset needs no database.
    const policy: Policy =
      PRESETS.findLast((preset) => preset.code === code.toLowerCase() && preset.effectiveFrom <= date) ??
      (await withStorage(
        flags,
        async ({ database }) => (await database.view()).evaluate((market) => policyOn(market, code, date)),
        { mustExist: true },
      ));
    if (flags.json) printJson(policy);
    else print(policyManual(policy));
  });

const list = withStorageFlags(new Command('list'))
  .description('list every version of every policy')
  .option('--json', 'print JSON')
  .action((flags: Flags) =>
    withStorage(flags, async ({ database }) => {
      const versions = await (await database.view()).evaluate((market) => policyVersions(market));
      const rows = versions.map(({ code, version, effectiveFrom, name }) => ({
        code,
        version,
        effectiveFrom,
        name,
      }));
      if (flags.json) printJson(rows);
      else
        printTable(
          ['Policy', 'Version', 'From', 'Name'],
          rows.map((row) => Object.values(row)),
        );
    }),
  );

const record = withStorageFlags(new Command('record'))
  .description('check a policy file, and record it as a new version')
  .argument('<file>', 'YAML, as in examples/policy.yaml')
  .option('--dry-run', 'only check it')
  .action(async (file: string, flags: StorageFlags & { dryRun?: boolean }) => {
    const text = decodeText(await readFile(file));
    const { code, version, effectiveFrom } = await withStorage(flags, async ({ database }) =>
      flags.dryRun
        ? (await (await database.view()).evaluate((market) => policyFromFile(market, text))).policy
        : recordPolicy(database, commandLineAuthor(), text),
    );
    print(`${code}, version ${version}, ${flags.dryRun ? 'would be' : 'is'} in force from ${effectiveFrom}`);
  });

const methods = new Command('methods')
  .description('list what a policy file can name, with the parameters')
  .action(() => print(methodCatalogue()));

export const POLICY_COMMANDS: readonly Command[] = [
  new Command('policy')
    .description('show, check and record pricing policies')
    .addCommand(show)
    .addCommand(list)
    .addCommand(record)
    .addCommand(methods),
];
