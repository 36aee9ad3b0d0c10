import { Command } from 'commander';
import { FIRST_DAY, type Day } from '../../../src/calendar/day.js';
import { verify } from '../../../src/workflows/operations/verify.js';
import { dayOption } from '../../flags.js';
import { print, printJson } from '../../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../../storage.js';

export const verifyCommand = withStorageFlags(new Command('verify'))
  .description('check the ledger against itself, and value each publication again from its inputs')
  .addOption(dayOption('--from <day>', 'value again only the publications of this day or later'))
  .option('--json', 'print JSON')
  .action(async (flags: StorageFlags & { from?: Day; json?: boolean }) => {
    const findings = await withStorage(flags, ({ database }) => verify(database, flags.from ?? FIRST_DAY), {
      mustExist: true,
    });
    if (findings.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
    if (flags.json) printJson(findings);
    else
      for (const { check, problems } of findings)
        print([`${problems.length > 0 ? 'FAILED' : 'ok    '}  ${check}`, ...problems].join('\n          '));
  });
