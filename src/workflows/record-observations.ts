import { FIRST_DAY } from '../calendar/day.js';
import type { FileBatch } from '../formats/read-file.js';
import { parseText } from '../instruments/identifiers.js';
import { looksLikeTicker } from '../instruments/listed-security.js';
import { findInstrument, type InstrumentVersion } from '../market/instruments.js';
import type { ObservationRecord } from '../market/observation.js';
import type { Snapshot } from '../market/snapshot.js';
import { isSeriesKey, toRecord, type TypedFigure } from '../market/typed-figure.js';
import { invalidInput, Problems } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import type { Import } from '../store/queries/imports.js';
import { appendStaged, stage } from './ingest.js';
import { hashedBytes } from './spool.js';

/** Files typed keys under their instrument's code, and says what became of those that name nothing known. */
export function resolveKeys(
  market: Snapshot,
  typed: readonly ObservationRecord[],
): Required<Pick<FileBatch, 'records' | 'recognised' | 'warnings'>> {
  const unknown = new Set<string>();
  const listings = new Map<string, InstrumentVersion>();
  const records = market.map(typed, (record) => {
    const { key, date, figures } = record;
    const known = isSeriesKey(key) ? key : findInstrument(market, key, date)?.code;
    if (known === undefined) unknown.add(key);
    if (known === undefined && figures.CLOSE !== undefined && looksLikeTicker(key) && !listings.has(key)) {
      listings.set(key, {
        code: key,
        isin: null,
        name: key,
        terms: { family: 'LISTED_SECURITY', kind: 'SHARE' },
        effectiveFrom: FIRST_DAY,
      });
    }
    return { ...record, key: known ?? key };
  });
  const warnings = [...unknown].map((key) =>
    listings.has(key)
      ? `${key} was not known, and was registered as a listed share`
      : `${key} is no known instrument or series: nothing uses its figures yet`,
  );
  return { records, recognised: [...listings.values()], warnings };
}

/** Records figures all or nothing. They are kept as a file too, one to a line, so their lineage ends like any other. */
export async function recordObservations(
  database: Database,
  author: string,
  figures: readonly TypedFigure[],
  name = 'recordObservations',
): Promise<Import> {
  if (figures.length === 0) throw invalidInput('there are no observations to record');
  const problems = new Problems();
  const typed = figures.flatMap(
    (figure, index) => problems.check(`input ${index + 1}`, () => toRecord(figure, index + 1)) ?? [],
  );
  problems.throwIfAny();

  const lines = figures.map(
    ({ source, key, field, date, period, qualifier, value }) =>
      `${JSON.stringify({ source, key, field, date, period: period ?? undefined, qualifier: qualifier ?? undefined, value: value.toFixed() })}\n`,
  );
  const file = hashedBytes(parseText(name, 'name'), Buffer.from(lines.join('')));
  const resolved = await (await database.view()).evaluate((market) => resolveKeys(market, typed));
  return database.prepareThenWrite(
    author,
    (sql) =>
      stage(sql, file, [{ ...resolved, format: 'observations', member: null }], {
        code: 'INVALID_INPUT',
        lines: 'inputs',
      }),
    (writer, staged) => appendStaged(writer, staged, null),
  );
}
