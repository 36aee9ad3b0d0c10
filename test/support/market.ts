import { fileFromBytes } from '../../src/formats/input/input-file.js';
import { readFile } from '../../src/formats/read-file.js';
import { inMemorySnapshot } from '../../src/market/in-memory.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { priceOf } from '../../src/policy/waterfall.js';

/** An ObservationInput, which serves the API and `marketOf` alike. */
export const figure = (source, key, field, date, value, period = undefined) => ({
  source,
  key,
  field,
  date,
  value,
  period,
});

export const recordOf = ({ source, key, field, date, value, period }) => ({
  source,
  key,
  date,
  period: period ?? null,
  qualifier: '',
  figures: { [field]: value },
  line: 1,
});

/** A snapshot with no database. It takes figures or whole records; a later one corrects an earlier one. */
export function marketOf(figures, facts = {}) {
  return inMemorySnapshot({
    ...facts,
    records: figures.map((item) => ('figures' in item ? item : recordOf(item))),
  });
}

export const listed = (code, kind = 'SHARE') => ({
  code,
  isin: null,
  name: code,
  terms: { family: 'LISTED_SECURITY', kind },
  effectiveFrom: '2000-01-01',
});

export const priceIn = (market, code, date, options = {}) =>
  priceOf(market, code, { policy: STANDARD, basis: 'CLOSING', date, ...options });

/** Everything that the readers find in some bytes or text, with each list of the batches joined. */
export async function readAll(content, { name = 'file', date = undefined } = {}) {
  const all = { format: '', records: [], instruments: [], holdings: [], warnings: [] };
  for await (const batch of readFile(fileFromBytes(name, Buffer.from(content)), { date })) {
    all.format = batch.format;
    for (const [list, items] of Object.entries(batch)) {
      if (Array.isArray(items)) for (const item of items) (all[list] ??= []).push(item);
    }
  }
  return all;
}
