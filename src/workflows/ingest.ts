import type { CalendarException } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';
import type { FileBatch } from '../formats/read-file.js';
import type { LocatedRequest } from '../funds/books/request.js';
import type { ReadStatement } from '../funds/custody/statement.js';
import type { HoldingsStatement } from '../funds/holdings.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import { Problems, type RefusalCode } from '../math/refusal.js';
import type { Writer } from '../store/database.js';
import { CalendarExceptionRow, ImportRow } from '../store/entities/market.js';
import { storeRawFile, type Import } from '../store/queries/imports.js';
import { appendReferenceFacts } from '../store/queries/reference-facts.js';
import { appendSources } from '../store/queries/sources.js';
import {
  appendStagedObservations,
  settleRepeats,
  stageObservations,
  type RecordBatch,
} from '../store/queries/staged-observations.js';
import type { Transaction } from '../store/transaction.js';
import { View } from '../store/view.js';
import { appendRequests } from './books/record-bookings.js';
import { importStatements } from './custody/import-statements.js';
import { appendImportedInstruments, type ImportedInstruments } from './import-instruments.js';
import { appendStatements } from './record-holdings.js';
import type { HashedFile } from './spool.js';
import { unknownSubjects } from './unknown-subjects.js';

const MOST_WARNINGS = 200;

/** What a file holds beside its observations, which wait in a staging table. */
export interface Staged extends ImportedInstruments {
  file: HashedFile;
  formats: Set<string>;
  sources: Set<string>;
  calendarExceptions: CalendarException[];
  facts: ReferenceFact[];
  holdings: HoldingsStatement[];
  bookings: LocatedRequest[];
  statements: ReadStatement[];
  warnings: string[];
}

export const NOTHING = {
  observations: 0,
  instruments: 0,
  facts: 0,
  holdings: 0,
  bookings: 0,
  calendarExceptions: 0,
};

/** How many of each kind were new or changed. */
export type Counts = typeof NOTHING;

function addAll<T>(list: T[], items: readonly T[] = []): void {
  for (const item of items) list.push(item);
}

/**
 * The slow half of an import: reads, stages and keeps the file. It holds up no other write.
 * @param refusal how to refuse two values for one figure, and what to call a line
 */
export async function stage(
  sql: Transaction,
  file: HashedFile,
  batches: AsyncIterable<FileBatch> | Iterable<FileBatch>,
  refusal: { code: RefusalCode; lines: string },
): Promise<Staged> {
  const staged: Staged = {
    file,
    formats: new Set(),
    sources: new Set(),
    instruments: [],
    listings: [],
    recognised: [],
    calendarExceptions: [],
    facts: [],
    holdings: [],
    bookings: [],
    statements: [],
    warnings: [],
  };
  async function* records(): AsyncIterable<RecordBatch> {
    for await (const batch of batches) {
      const { format, member, records = [], warnings = [] } = batch;
      staged.formats.add(format);
      for (const { source } of records) staged.sources.add(source);
      addAll(staged.instruments, batch.instruments);
      addAll(staged.listings, batch.listings);
      addAll(staged.recognised, batch.recognised);
      addAll(staged.calendarExceptions, batch.calendarExceptions);
      addAll(staged.facts, batch.facts);
      addAll(staged.holdings, batch.holdings);
      addAll(staged.bookings, batch.bookings);
      for (const statement of batch.statements ?? [])
        staged.statements.push(
          member === null ? statement : { ...statement, where: `${member}, ${statement.where}` },
        );
      for (const warning of warnings)
        staged.warnings.push(member === null ? warning : `${member}: ${warning}`);
      yield { records, member };
    }
  }
  await stageObservations(sql, records());
  const problems = new Problems();
  for (const { key, date, field, member, lines } of await settleRepeats(sql)) {
    problems.add(
      `${member ?? file.name}, ${refusal.lines} ${lines.join(' and ')}`,
      `they give different values for the ${field} of ${key} on ${date}`,
    );
  }
  problems.throwIfAny(refusal.code);
  await storeRawFile(sql, file.sha256, file);
  return staged;
}

/** The other half, in the write's turn: appends whatever is new or changed. */
export async function appendCounted(
  writer: Writer,
  staged: Staged,
  givenDate: Day | null,
): Promise<{ found: Import; counts: Counts }> {
  const { sql } = writer;
  const { name, size, sha256 } = staged.file;
  const format = [...staged.formats].join(', ');
  const revision = writer.record('import', { name, format, sha256 });

  const newSources = await appendSources(sql, staged.sources, revision);
  const instruments = await appendImportedInstruments(writer.view, staged, revision);
  for (const exception of staged.calendarExceptions)
    await sql.insert(CalendarExceptionRow, { ...exception, revision });
  const facts = await appendReferenceFacts(sql, staged.facts, revision);
  const observations = await appendStagedObservations(sql, revision, revision);
  // Holdings may name instruments that this very file registers.
  const holdings = await appendStatements(new View(sql, revision), staged.holdings, () => revision);

  const { recorded: bookings } = await appendRequests(
    new View(sql, revision),
    staged.bookings,
    () => revision,
  );
  const custody = await importStatements(new View(sql, revision), staged.statements);
  const unknown = await new View(sql, revision).evaluate((market) => unknownSubjects(market, staged.facts));
  const repeats = staged.bookings.length - bookings;

  const all = [
    ...newSources.map((code) => `${code} was not known, and was added as a quoting institution`),
    ...(repeats > 0 ? [`${repeats} of the bookings were made before, and were left out`] : []),
    ...new Set(staged.warnings),
    ...unknown,
    ...custody.warnings,
  ];
  const warnings =
    all.length > MOST_WARNINGS
      ? [...all.slice(0, MOST_WARNINGS), `… and ${all.length - MOST_WARNINGS} more`]
      : all;
  // A listing that comes with its quotes is not a record of its own.
  const recorded =
    (observations || instruments || facts) +
    holdings +
    bookings +
    custody.statements +
    staged.calendarExceptions.length;
  const row = { id: revision, name, format, sha256, size, givenDate, recorded, warnings, revision };
  await sql.insert(ImportRow, row);
  const calendarExceptions = staged.calendarExceptions.length;
  const counts = {
    observations,
    instruments: instruments + custody.instruments,
    facts,
    holdings: holdings + custody.holdings,
    bookings,
    calendarExceptions,
  };
  return { found: row, counts };
}

export async function appendStaged(writer: Writer, staged: Staged, givenDate: Day | null): Promise<Import> {
  return (await appendCounted(writer, staged, givenDate)).found;
}
