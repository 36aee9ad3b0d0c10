import { isDay } from '../../calendar/day.js';
import { parseCode, stripCnpjPunctuation } from '../../instruments/identifiers.js';
import type { ObservationRecord } from '../../market/observation.js';
import { MAX_DECIMAL_PLACES, MAX_INTEGER_DIGITS } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import { splitLine } from '../tables/delimited.js';
import type { HeaderLine } from './header-line.js';

// No thousands separator: a spreadsheet that takes the point for one turns 17.695888 into 17.695.888.
const NUMBER = new RegExp(`^-?\\d{1,${MAX_INTEGER_DIGITS}}(?:([.,])\\d{1,${MAX_DECIMAL_PLACES}})?$`);

const RESAVED = "if a spreadsheet saved this file, import CVM's own";

function columnsOf(names: readonly string[]): Record<'cnpj' | 'subclass' | 'date' | 'quota' | 'nav', number> {
  const folded = names.map(fold);
  const at = (...wanted: string[]): number => folded.findIndex((name) => wanted.includes(name));
  return {
    cnpj: at('cnpjfundo', 'cnpjfundoclasse'),
    subclass: at('idsubclasse'),
    date: at('dtcomptc'),
    quota: at('vlquota'),
    nav: at('vlpatrimliq'),
  };
}

export function isDailyReportHeader(names: readonly string[]): boolean {
  const { subclass, ...required } = columnsOf(names);
  return Object.values(required).every((index) => index >= 0);
}

/** Reads the lines below one header. Figures stay text, since a month has half a million lines. */
export class DailyReportRows {
  /** Zero is how a fund with no holders spells "no quota". */
  zeroQuotas = 0;
  private readonly columns;
  private readonly width;
  private decimalMark: string | undefined;

  constructor(private readonly header: HeaderLine) {
    this.columns = columnsOf(header.names);
    this.width = header.names.findLastIndex((name) => name !== '') + 1;
  }

  /** Undefined for an empty line or a repeat of the header. */
  read(text: string, line: number): ObservationRecord | undefined {
    const { columns, header, width } = this;
    const cells = splitLine(text, header.delimiter);
    const cnpj = cells[columns.cnpj] ?? '';
    if (cnpj === header.names[columns.cnpj] || cells.every((cell) => cell === '' || cell === '\x1a'))
      return undefined;
    if (cells.length < width)
      throw invalidInput(`it has ${cells.length} of the header's ${width} cells, so the file may be cut off`);
    if (cells.slice(width).some((cell) => cell !== ''))
      throw invalidInput(`it has more cells than the header's ${width}`);

    const figures: ObservationRecord['figures'] = {};
    const [quota, nav] = [this.number(cells, columns.quota), this.number(cells, columns.nav)];
    if (quota !== undefined && /[1-9]/.test(quota)) figures.QUOTA = quota;
    else this.zeroQuotas++;
    if (nav !== undefined) figures.NAV = nav;
    const day = cells[columns.date] ?? '';
    // Any other spelling is a spreadsheet's, and may have the day or the month first.
    if (!isDay(day)) throw invalidInput(`expected a date such as 2025-02-11, got ${quoted(day)}; ${RESAVED}`);
    const key = keyOf(cnpj, cells[columns.subclass] ?? '');
    return {
      source: 'CVM',
      key,
      date: day,
      period: null,
      qualifier: '',
      figures,
      line,
    };
  }

  private number(cells: readonly string[], column: number): string | undefined {
    const cell = cells[column] ?? '';
    if (cell === '') return undefined;
    const [matched, mark] = NUMBER.exec(cell) ?? [];
    this.decimalMark ??= mark;
    if (matched === undefined || (mark !== undefined && mark !== this.decimalMark)) {
      throw invalidInput(
        `${this.header.names[column] ?? ''}: expected a number such as 1234${this.decimalMark ?? '.'}56, got ${quoted(cell)}; ${RESAVED}`,
      );
    }
    return mark === undefined ? cell : cell.replace(',', '.').replace(/\.?0*$/, '');
  }
}

/** Check digits are not held against the registrar's own file. */
function keyOf(written: string, subclass: string): string {
  const cnpj = stripCnpjPunctuation(written);
  if (!/^[A-Z0-9]{12}\d{2}$/.test(cnpj))
    throw invalidInput(`expected a CNPJ of 14 characters, got ${quoted(written)}`);
  return subclass === '' ? cnpj : `${cnpj}/${parseCode(subclass, 'subclass')}`;
}
