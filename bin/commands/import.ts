import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { Command } from 'commander';
import { isClutter, unreadable } from '../../src/formats/input/input-file.js';
import { notFound, Refusal } from '../../src/math/refusal.js';
import type { Database } from '../../src/store/database.js';
import type { Import } from '../../src/store/queries/imports.js';
import { importFile } from '../../src/workflows/import-file.js';
import { previewImport, type ImportPreview } from '../../src/workflows/preview-import.js';
import { MAX_UPLOAD_BYTES, tooLarge, withSpooled } from '../../src/workflows/spool.js';
import { dayOption } from '../flags.js';
import { print, printFailure, printJson, printTable, Progress } from '../output.js';
import { commandLineAuthor, withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

interface Flags extends StorageFlags {
  date?: string;
  dryRun?: boolean;
  json?: boolean;
}

type Done = Import | ImportPreview;
const SHOWN_RECORDS = 20;

/** A folder's files in order of name, with those of its subfolders. Links to folders are not followed. */
async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const location = path.join(folder, entry.name);
    if (isClutter(entry.name)) continue;
    if (entry.isDirectory()) files.push(...(await filesIn(location)));
    else if (entry.isFile() || (await stat(location).catch(() => undefined))?.isFile()) files.push(location);
  }
  return files;
}

async function expand(location: string): Promise<string[]> {
  const found = await stat(location).catch(() => undefined);
  const files = found?.isDirectory() ? await filesIn(location) : [];
  return files.length > 0 ? files : [location];
}

async function importPath(database: Database, location: string, flags: Flags, step: string): Promise<Done> {
  const name = path.basename(location);
  const found = await stat(location).catch(() => undefined);
  if (!found) throw notFound(`${location}: there is no such file`);
  if (found.isDirectory()) throw notFound(`${location}: the folder has no files`);
  if (found.size > MAX_UPLOAD_BYTES) throw tooLarge(name);
  const progress = new Progress();
  const onProgress = (records: number): void => progress.show(`${step} ${name}: ${records} records read`);
  const run = flags.dryRun ? previewImport : importFile;
  try {
    return await withSpooled<Done>(name, createReadStream(location), (file) =>
      run(database, commandLineAuthor(), file, { date: flags.date, onProgress }),
    );
  } catch (error) {
    // What the database refuses names a line but no file, and there may be many.
    if (error instanceof Refusal && !error.message.startsWith(name))
      throw new Refusal(error.errorCode, `${name}: ${error.message}`, error.details);
    const isDenied = error instanceof Error && 'code' in error && error.code === 'EACCES';
    throw isDenied ? unreadable(error.message) : error;
  } finally {
    progress.clear();
  }
}

async function importAll(
  database: Database,
  files: readonly string[],
  flags: Flags,
): Promise<(Done | Refusal)[]> {
  const attempt = (file: string, index: number): Promise<Done | Refusal> =>
    importPath(database, file, flags, `${index + 1}/${files.length}`).catch((error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
  const outcomes: (Done | Refusal)[] = [];
  for (const [index, file] of files.entries()) outcomes.push(await attempt(file, index));
  // Holdings may name an instrument that a later file lists.
  for (const [index, file] of files.slice(0, flags.dryRun ? 0 : -1).entries()) {
    const outcome = outcomes[index];
    if (outcome instanceof Refusal && outcome.errorCode === 'NOT_FOUND')
      outcomes[index] = await attempt(file, index);
  }
  return outcomes;
}

function toJson(outcome: Done | Refusal, file: string): object {
  if (outcome instanceof Refusal) {
    const { errorCode, message, details } = outcome;
    return { name: path.basename(file), errorCode, message, details };
  }
  if ('sample' in outcome) return outcome;
  const { id, name, format, sha256, recorded, warnings } = outcome;
  return { id: String(id), name, format, sha256, recorded, warnings };
}

function printPreview({
  name,
  sample,
  observations,
  instruments,
  facts,
  holdings,
  bookings,
  calendarExceptions,
}: ImportPreview): void {
  const counts = Object.entries({
    observations,
    instruments,
    facts,
    holdings,
    bookings,
    'calendar exceptions': calendarExceptions,
  });
  const parts = counts.filter(([, count]) => count > 0).map(([what, count]) => `${what} ${count}`);
  print(`\n${name}: ${parts.join(', ') || 'nothing new'}`);
  if (sample.length === 0) return;
  printTable(
    ['Line', 'Source', 'Key', 'Date', 'Period', 'Figures'],
    sample
      .slice(0, SHOWN_RECORDS)
      .map(({ line, source, key, date, period, qualifier, figures }) => [
        line,
        source,
        `${key} ${qualifier}`.trim(),
        date,
        period,
        figures.map(({ field, value }) => `${field} ${value.toFixed()}`).join(', '),
      ]),
  );
  if (observations > SHOWN_RECORDS) print(`… and ${observations - SHOWN_RECORDS} more`);
}

function printSummary(done: readonly Done[], flags: Flags): void {
  if (done.length === 0) return;
  printTable(
    ['File', 'Format', flags.dryRun ? 'Would record' : 'Recorded'],
    done.map(({ name, format, recorded }) => [name, format, recorded]),
  );
  for (const { name, warnings } of done) for (const warning of warnings) print(`${name}: ${warning}`);
  for (const outcome of done) if ('sample' in outcome) printPreview(outcome);
  if (flags.dryRun) print('\nThis was a dry run: nothing was recorded.');
}

export const importCommand = withStorageFlags(new Command('import'))
  .description('record market data or holdings; each file goes in whole or not at all')
  .argument('<files...>', 'files, whose format is told by their content, or folders of them')
  .addOption(dayOption('--date <day>', 'the day of files that carry none'))
  .option('--dry-run', 'show what each file would record, and record nothing')
  .option('--json', 'print JSON')
  .action((locations: string[], flags: Flags) =>
    withStorage(flags, async ({ database }) => {
      const files = (await Promise.all(locations.map(expand))).flat();
      const outcomes = await importAll(database, files, flags);
      for (const outcome of outcomes) if (outcome instanceof Refusal) printFailure(outcome);
      if (flags.json) printJson(outcomes.map((outcome, index) => toJson(outcome, files[index] ?? '')));
      else
        printSummary(
          outcomes.filter((outcome): outcome is Done => !(outcome instanceof Refusal)),
          flags,
        );
    }),
  );
