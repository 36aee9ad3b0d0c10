import type { Day } from '../calendar/day.js';
import { readFile, type FileBatch } from '../formats/read-file.js';
import { parseText } from '../instruments/identifiers.js';
import { CALENDAR_EXCEPTIONS } from '../market/calendars.js';
import type { Database } from '../store/database.js';
import { findImport, type Import } from '../store/queries/imports.js';
import type { Sql } from '../store/sql.js';
import type { Transaction } from '../store/transaction.js';
import type { View } from '../store/view.js';
import { appendStaged, stage, type Staged } from './ingest.js';
import { resolveKeys } from './record-observations.js';
import type { HashedFile } from './spool.js';

export interface ImportOptions {
  /** For files that carry no date of their own. */
  date?: Day | null | undefined;
  /** Hears how many records have been read so far. */
  onProgress?: (records: number) => void;
}

/** The same bytes are never applied twice: a stray repeat must not undo a correction made since. */
export async function earlierImport(
  sql: Sql,
  file: HashedFile,
  date: Day | null,
): Promise<Import | undefined> {
  const earlier = await findImport(sql, file, date);
  return (
    earlier && {
      ...earlier,
      recorded: 0,
      warnings: [`this file was already imported, as ${earlier.name}; nothing changed`],
    }
  );
}

async function* batchesOf(
  view: View,
  file: HashedFile,
  { date, onProgress }: ImportOptions,
): AsyncIterable<FileBatch> {
  const calendarExceptions = await view.evaluate((market) => market.read(CALENDAR_EXCEPTIONS, null));
  let records = 0;
  for await (const batch of readFile(file, { date: date ?? undefined, calendarExceptions })) {
    records += batch.records?.length ?? 0;
    onProgress?.(records);
    if (batch.typed) {
      const { format, member } = batch;
      yield { ...batch, records: [] };
      yield {
        ...(await view.evaluate((market) => resolveKeys(market, batch.records ?? []))),
        format,
        member,
      };
    } else yield batch;
  }
}

export const named = (file: HashedFile): HashedFile => ({
  ...file,
  name: parseText(file.name, "file's name"),
});

export async function stageFile(
  database: Database,
  sql: Transaction,
  file: HashedFile,
  options: ImportOptions,
): Promise<Staged> {
  const batches = batchesOf(await database.view(), file, options);
  return stage(sql, file, batches, { code: 'UNREADABLE_FILE', lines: 'lines' });
}

/** Records a file whole or not at all, keeping its bytes. Only new and changed records are added. */
export async function importFile(
  database: Database,
  author: string,
  given: HashedFile,
  options: ImportOptions = {},
): Promise<Import> {
  const file = named(given);
  const date = options.date ?? null;
  return (
    (await earlierImport(database, file, date)) ??
    database.prepareThenWrite(
      author,
      (sql) => stageFile(database, sql, file, options),
      async (writer, staged) =>
        (await earlierImport(writer.sql, file, date)) ?? appendStaged(writer, staged, date),
    )
  );
}
