import type { Day } from '../../calendar/day.js';
import { VNA_KEYS } from '../../instruments/federal-bond.js';
import { accruingMonth, INFLATION_LINKS } from '../../market/indexes/inflation-vna.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { readDay } from '../tables/dates.js';
import { hasTable, readTable, type Row } from '../tables/table.js';

const LAYOUT = {
  decimalMark: ',',
  columns: {
    bond: { names: ['Titulo'], required: true },
    vna: { names: ['VNA'], required: true, numeric: true },
    change: { names: ['Indice'], required: true, numeric: true },
    status: { names: ['Ref'], required: true },
    validFrom: { names: ['Valido a partir de'], required: true },
  },
} as const;

function referenceDate(preamble: readonly string[]): Day | undefined {
  const line = preamble.find((text) => fold(text).startsWith('datadereferencia'));
  const [written] = /\d[\d/.-]+/.exec(line ?? '') ?? [];
  return written === undefined ? undefined : readDay(written);
}

function recordsOf(row: Row<keyof typeof LAYOUT.columns>, date: Day): ObservationRecord[] {
  const key = VNA_KEYS.find((candidate) => fold(candidate) === fold(row.text('bond')));
  if (!key) throw invalidInput(`expected ${VNA_KEYS.join(', ')}, got ${quoted(row.text('bond'))}`);
  // Without the cell after it, the VNA itself may have lost digits.
  if (row.optionalText('change') === undefined)
    throw invalidInput('it stops short, so the file is cut off: download it again');
  const common = { source: 'ANBIMA', qualifier: '', line: row.line };
  const vna = { ...common, key, date, period: null, figures: figuresOf({ VNA: row.number('vna') }) };
  if (key === 'LFT') return [vna];

  const status = row.text('status').toUpperCase();
  if (status !== 'P' && status !== 'F')
    throw invalidInput(`Ref: expected P (projection) or F (closed index), got ${quoted(status)}`);
  const link = INFLATION_LINKS[key];
  const validFrom = row.day('validFrom');
  const figures = figuresOf({ [status === 'P' ? 'PROJECTION' : 'CHANGE']: row.number('change') });
  // A closed index is of the month that was accruing when it came out, even if still shown after the anniversary.
  const period = accruingMonth(link, status === 'P' ? date : validFrom);
  return [vna, { ...common, key: link.index, date: validFrom, period, figures }];
}

export const anbimaVna: Format = {
  code: 'anbima-vna',
  description: "ANBIMA's VNA of the LFT, NTN-B and NTN-C",
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file, options) {
    const table = await readTable(file, LAYOUT);
    const date = referenceDate(table.preamble) ?? options.date;
    if (!date)
      throw unreadable('there is no "Data de Referência" above the header: give the date with the import');
    const records = table.mapRows((row) => recordsOf(row, date)).flat();
    if (!records.some(({ key }) => key === 'LFT')) {
      throw unreadable(
        'the file lacks the LFT line that closes a whole one, so it is cut off: download it again',
      );
    }
    yield { records };
  },
};
