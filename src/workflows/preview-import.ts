import type { Database } from '../store/database.js';
import { recordsOfImport, type PreviewRecord } from '../store/queries/staged-observations.js';
import { earlierImport, named, stageFile, type ImportOptions } from './import-file.js';
import { appendCounted, NOTHING, type Counts } from './ingest.js';
import type { HashedFile } from './spool.js';

export const PREVIEW_RECORDS = 100;

export interface ImportPreview extends Counts {
  name: string;
  format: string;
  sha256: string;
  recorded: number;
  warnings: string[];
  /** The first of the new and changed records. */
  sample: PreviewRecord[];
}

/** Runs the whole import, with every check, and then takes it back. */
export async function previewImport(
  database: Database,
  author: string,
  given: HashedFile,
  options: ImportOptions = {},
): Promise<ImportPreview> {
  const file = named(given);
  const { name, sha256 } = file;
  const date = options.date ?? null;
  const earlier = await earlierImport(database, file, date);
  if (earlier)
    return {
      name,
      format: earlier.format,
      sha256,
      recorded: 0,
      ...NOTHING,
      warnings: earlier.warnings,
      sample: [],
    };
  return database.rehearse(
    author,
    (sql) => stageFile(database, sql, file, options),
    async (writer, staged) => {
      const { found, counts } = await appendCounted(writer, staged, date);
      const { format, recorded, warnings } = found;
      const sample = await recordsOfImport(writer.sql, found.id, PREVIEW_RECORDS);
      return { name, format, sha256, recorded, ...counts, warnings, sample };
    },
  );
}
