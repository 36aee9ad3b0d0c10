import { z } from 'zod';
import type { ObservationRecord } from '../../market/observation.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { quoted, type Refusal } from '../../math/refusal.js';
import type { Format, Sample } from '../format.js';
import { unreadable, type InputFile } from '../input/input-file.js';
import { readDay } from '../tables/dates.js';
import { hasTable, readTable } from '../tables/table.js';
import { EmptyReply, itemsOf, mapItems, readJson, startsAsJson } from './json-reply.js';
import { monthDating, seriesInName } from './names.js';
import { recordsOfPoint, SGS_SERIES, type Series } from './sgs-series.js';

const LAYOUT = {
  columns: {
    date: { names: ['data'], required: true },
    end: { names: ['datafim'] },
    value: { names: ['valor'], required: true, numeric: true },
  },
} as const;

const ITEM = z.object({
  data: z.string(),
  datafim: z.string().optional(),
  dataFim: z.string().optional(),
  valor: z.union([z.string(), z.number()]).nullable(),
});
const ERROR_REPLY = z.union([z.object({ error: z.unknown() }), z.object({ erro: z.unknown() })]);
const JSON_START = /^\s*(\[\s*\{\s*"(data|valor)"\s*:|\[\s*\]\s*$|\{\s*"error?"\s*:)/;

/** As SGS writes it. Without the quotation marks it could be a typed table, unless the name says otherwise. */
const CSV_START = /^"data";("datafim";)?"valor"[\r\n]/;

function isSgs(sample: Sample): boolean {
  if (JSON_START.test(sample.text) || CSV_START.test(sample.text)) return true;
  return seriesInName(sample.name ?? '') !== undefined && hasTable(sample, LAYOUT);
}

function seriesOf(name: string): Series {
  const number = seriesInName(name);
  const series = SGS_SERIES.get(number ?? 0);
  if (series) return series;
  throw unreadable(
    number === undefined
      ? 'an SGS file does not say which series it holds: put the number in its name, as in bcdata.sgs.12.csv'
      : `SGS series ${number} is not one that pricing uses`,
    [...SGS_SERIES].map(([known, { key }]) => `Reads series ${known}, ${key}`),
  );
}

function refusalOfErrorReply(reply: object): Refusal {
  const said = JSON.stringify(reply);
  if (/\b10 anos\b/.test(said)) {
    return unreadable(
      "this is the central bank's error reply, not data: SGS gives ten years of a daily series at most, so ask for a shorter window",
    );
  }
  if (/not found/i.test(said))
    return new EmptyReply("this is the central bank's reply that the series has no value in the days asked");
  return unreadable(`this is a service's error reply, not data: it says ${quoted(said)}`);
}

async function readJsonRecords(file: InputFile): Promise<ObservationRecord[]> {
  const reply = await readJson(file);
  const error = ERROR_REPLY.safeParse(reply);
  if (error.success && !Array.isArray(reply)) throw refusalOfErrorReply(error.data);
  const items = itemsOf(reply);
  if (items.length === 0) throw new EmptyReply('the reply is an empty list');
  const series = seriesOf(file.name);
  return mapItems(items, ITEM, ({ data, dataFim, datafim = dataFim, valor }, line) => {
    if (valor === null || valor === '') return [];
    const end = datafim ? readDay(datafim) : undefined;
    return recordsOfPoint(series, { date: readDay(data), end, value: parseDecimal(String(valor)), line });
  });
}

async function readCsvRecords(file: InputFile): Promise<ObservationRecord[]> {
  const series = seriesOf(file.name);
  const table = await readTable(file, LAYOUT);
  return table
    .mapRows((row) => {
      const [date, value] = [row.day('date'), row.optionalNumber('value')];
      return value
        ? recordsOfPoint(series, { date, end: row.optionalDay('end'), value, line: row.line })
        : [];
    })
    .flat();
}

export const sgs: Format = {
  code: 'bcb-sgs',
  description: "the central bank's SGS series, as JSON or CSV",
  detect: isSgs,
  async *read(file) {
    const records = await ((await startsAsJson(file)) ? readJsonRecords(file) : readCsvRecords(file));
    if (records.length === 0) throw new EmptyReply('the series has no value on any of its days');
    const dateOf = monthDating(
      file.name,
      records.flatMap(({ period }) => period ?? []),
    );
    yield {
      records: records.map((record) => (record.period ? { ...record, date: dateOf(record.period) } : record)),
    };
  },
};
