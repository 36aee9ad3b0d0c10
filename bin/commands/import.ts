import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { Command } from 'commander';
import { notFound, Refusal } from '../../src/math/refusal.js';
import type { Database } from '../../src/store/database.js';
import type { Import } from '../../src/store/queries/imports.js';
import { importFile } from '../../src/workflows/import-file.js';
import { MAX_UPLOAD_BYTES, tooLarge, withSpooled } from '../../src/workflows/spool.js';
import { dayOption } from '../flags.js';
import { print, printFailure, printJson, printTable, Progress } from '../output.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

interface Flags extends StorageFlags {
  date?: string;
  json?: boolean;
}

async function importPath(database: Database, location: string, date: string | undefined): Promise<Import> {
  const name = path.basename(location);
  const found = await stat(location).catch(() => undefined);
  if (!found || found.isDirectory()) throw notFound(`${location}: there is no such file`);
  if (found.size > MAX_UPLOAD_BYTES) throw tooLarge(name);
  const progress = new Progress();
  const onProgress = (records: number): void => progress.show(`${name}: ${records} records read`);
  try {
    return await withSpooled(name, createReadStream(location), (file) =>
      importFile(database, commandLineAuthor(), file, { date, onProgress }),
    );
  } finally {
    progress.clear();
  }
}

export const importCommand = withStorageFlags(new Command('import'))
  .description('record market data or holdings; each file goes in whole or not at all')
  .argument('<files...>', 'files, whose format is told by their content')
  .addOption(dayOption('--date <day>', 'the day of files that carry none'))
  .option('--json', 'print JSON')
  .action((files: string[], flags: Flags) =>
    withStorage(flags, async ({ database }) => {
      const imports: Import[] = [];
      const results: object[] = [];
      for (const file of files) {
        try {
          const found = await importPath(database, file, flags.date);
          const { id, name, format, sha256, recorded, warnings } = found;
          imports.push(found);
          results.push({ id: String(id), name, format, sha256, recorded, warnings });
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          printFailure(error);
          results.push({
            name: path.basename(file),
            errorCode: error.errorCode,
            message: error.message,
            details: error.details,
          });
        }
      }
      if (flags.json) printJson(results);
      else if (imports.length > 0) {
        printTable(
          ['File', 'Format', 'Recorded'],
          imports.map(({ name, format, recorded }) => [name, format, recorded]),
        );
        for (const { name, warnings } of imports)
          for (const warning of warnings) print(`${name}: ${warning}`);
      }
    }),
  );
