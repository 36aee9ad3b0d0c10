import { calendarAsOf } from '../../calendar/calendar.js';
import { isDay, type Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Batch, Format, ReadOptions } from '../format.js';
import { unreadable, type InputFile } from '../input/input-file.js';
import { readDay } from '../tables/dates.js';
import { hasTable, readTable, type Row, type Table } from '../tables/table.js';
import { checkWhole, paperMentioned, type Mention } from './named-paper.js';

const SHARED = {
  code: { names: ['Código'], required: true },
  index: { names: ['Índice/ Correção'], required: true },
  bid: { names: ['Taxa de Compra', 'Taxa Compra'], numeric: true },
  ask: { names: ['Taxa de Venda', 'Taxa Venda'], numeric: true },
  rate: { names: ['Taxa Indicativa'], required: true, numeric: true },
  pu: { names: ['PU'], required: true, numeric: true },
  parPercent: { names: ['% PU Par', '% PU Par / % VNE'], numeric: true },
  duration: { names: ['Duration'], numeric: true },
} as const;
type Shared = keyof typeof SHARED;

const DEBENTURES = {
  decimalMark: ',',
  columns: {
    ...SHARED,
    name: { names: ['Nome'], required: true },
    maturity: { names: ['Repac./ Venc.'], required: true },
  },
} as const;

const RECEIVABLES = {
  decimalMark: ',',
  columns: {
    ...SHARED,
    date: { names: ['Data de Referência'], required: true },
    debtor: { names: ['Risco de Crédito'], required: true },
    securitiser: { names: ['Emissor'], required: true },
    maturity: { names: ['Vencimento'], required: true },
  },
} as const;

interface Line {
  record: ObservationRecord;
  paper: InstrumentVersion;
}

function lineOf<C extends string>(row: Row<C | Shared>, date: Day, paper: Omit<Mention, 'code'>): Line {
  const code = parseCode(row.text('code'), 'code');
  const figures = figuresOf({
    RATE: row.optionalNumber('rate'),
    PRICE: row.optionalNumber('pu'),
    PAR_PERCENT: row.optionalNumber('parPercent'),
    DURATION: row.optionalNumber('duration'),
    BID: row.optionalNumber('bid'),
    ASK: row.optionalNumber('ask'),
  });
  return {
    record: { source: 'ANBIMA', key: code, date, period: null, qualifier: '', figures, line: row.line },
    paper: paperMentioned({ ...paper, code }),
  };
}

function batchOf(lines: readonly Line[]): Batch {
  const records = lines.map(({ record }) => record).filter(({ figures }) => Object.keys(figures).length > 0);
  const bare = lines.length - records.length;
  return {
    records,
    recognised: lines.map(({ paper }) => paper),
    warnings: bare > 0 ? [`${bare} of the ${lines.length} rows give no figure for their paper`] : [],
  };
}

/** The text file's only date is in its name: db250211.txt. */
function dateOfText({ name }: InputFile, options: ReadOptions): Day {
  const [, year, month, day] = /(?:^|[^a-z])db(?:20)?(\d\d)(\d\d)(\d\d)(?!\d)[^/\\]*$/i.exec(name) ?? [];
  const named = year && `20${year}-${month ?? ''}-${day ?? ''}`;
  const fromName = named && isDay(named) ? named : undefined;
  if (fromName && options.date && fromName !== options.date)
    throw unreadable(
      `its name says ${fromName} but the date given is ${options.date}: rename it, or give no date`,
    );
  const date = fromName ?? options.date;
  if (!date)
    throw unreadable(
      "ANBIMA's debenture file holds no date: keep its name, as in db250211.txt, or give the import a date",
    );
  if (!calendarAsOf('NATIONAL', date).isBusinessDay(date))
    throw unreadable(`${date} is not a business day, so it cannot be the file's date`);
  return date;
}

/** A sheet has it in B4, below its label, and so has a sheet that was saved as text. */
function dateAbove<C extends string>({ sheet }: Row<C>, { preamble }: Table<C>): Day | undefined {
  const lines = sheet?.rows.slice(0, 5).map(({ cells }) => cells.join(' ')) ?? preamble;
  const label = lines.findIndex((line) => /data de refer/i.test(line));
  const cell = label < 0 ? undefined : /\d[\w/-]+/.exec(lines[label + 1] ?? '')?.[0];
  return cell === undefined ? undefined : readDay(cell);
}

/** The second line of a sheet's header, or one of the notes below its table. */
function isNote(row: Row<keyof typeof DEBENTURES.columns>): boolean {
  const code = row.optionalText('code');
  const [name, maturity, pu] = (['name', 'maturity', 'pu'] as const).map((column) =>
    row.optionalText(column),
  );
  return (name ?? maturity ?? pu) === undefined && (code === undefined || /^(\(|Obs\b)/.test(code));
}

export const anbimaDebentures: Format = {
  code: 'anbima-debentures',
  description: "ANBIMA's debenture rates and prices (dbYYMMDD.txt, or the workbook)",
  detect: (sample) => hasTable(sample, DEBENTURES),
  async *read(file, options) {
    const table = await readTable(file, DEBENTURES);
    const [first] = table.rows;
    const textDate = first && !dateAbove(first, table) ? dateOfText(file, options) : undefined;
    const lines = table.mapRows((row) => {
      if (isNote(row)) return [];
      checkWhole(row, table);
      const date = textDate ?? dateAbove(row, table);
      if (!date) throw invalidInput('its sheet has no date in B4');
      return lineOf(row, date, {
        kind: 'DEBENTURE',
        // The marks after a name point to footnotes.
        issuer: row.text('name').replace(/\([*#]{1,3}\)/g, ''),
        maturity: row.optionalDay('maturity'),
        index: row.optionalText('index'),
      });
    });
    yield batchOf(lines.flat());
  },
};

export const anbimaReceivables: Format = {
  code: 'anbima-cri-cra',
  description: "ANBIMA's CRI and CRA rates and prices",
  detect: (sample) => hasTable(sample, RECEIVABLES),
  async *read(file) {
    const table = await readTable(file, RECEIVABLES);
    yield batchOf(
      table.mapRows((row) => {
        checkWhole(row, table);
        return lineOf(row, row.day('date'), {
          kind: /^CRA/i.test(row.text('code')) ? 'CRA' : 'CRI',
          // The risk is the debtor's: one securitiser's series do not default together.
          issuer: row.optionalText('debtor') ?? row.text('code'),
          maturity: row.optionalDay('maturity'),
          index: row.optionalText('index'),
        });
      }),
    );
  },
};
