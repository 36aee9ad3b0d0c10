import { addMonths, dayOfMonth, isDay, startOfMonth, type Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { ObservationField, ObservationRecord } from '../../market/observation.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { recordsByLine } from '../input/each-line.js';
import { columns, dayAt, digitsAt } from './cotahist-record.js';
import { checkWidth, signedAt } from './fixed-width.js';

const RECORD_LENGTH = 73;
type Meaning = readonly [key: string, field: ObservationField];

const ptax = (indicator: string, currency: string): [string, Meaning][] => [
  [`${indicator}-T1`, [`PTAX-${currency}`, 'ASK']],
  [`${indicator}-T2`, [`PTAX-${currency}`, 'BID']],
];

/** By group and code. Any other indicator is the LEVEL of INDEX- and its code. */
const MEANINGS = new Map<string, Meaning>([
  ['RT DI1', ['CDI', 'RATE']],
  ['RT SEL', ['SELIC', 'RATE']],
  ['RT DOL-D2', ['SPOT-USD', 'PRICE']],
  ['RT DOL-CL', ['SPOT-USD-CLEAN', 'PRICE']],
  ['RT PRTIPCA', ['INDEX-IPCA-PRO-RATA', 'LEVEL']],
  ['RT PRT', ['INDEX-IGPM-PRO-RATA', 'LEVEL']],
  ['ID IDI2009', ['IDI', 'LEVEL']],
  ['ID IDI2003', ['IDI2003', 'LEVEL']],
  ['BV IBOVESPA', ['IBOV', 'LEVEL']],
  ...ptax('ME DOL', 'USD'),
  ...ptax('RT REU', 'EUR'),
  ...['AUD', 'CAD', 'GBP', 'JPY', 'MXN'].flatMap((currency) => ptax(`RT ${currency}`, currency)),
]);

function otherIndicator(code: string): Meaning {
  const plain = code
    .replace('US$', 'USD')
    .replace('R$', 'BRL')
    .replace(/[^A-Z0-9./+-]+/g, '-');
  return [parseCode(`INDEX-${plain}`, 'indicator'), 'LEVEL'];
}

/**
 * "TR 05" is the TR of the last 5th before `date`. The day's own is not out yet, and a day that the last month
 * lacked has no date.
 */
function startOfTr(day: string, date: Day): Day | undefined {
  if (Number(day) === dayOfMonth(date)) return undefined;
  const month = addMonths(startOfMonth(date), Number(day) < dayOfMonth(date) ? 0 : -1);
  const start = `${month.slice(0, 8)}${day}`;
  return isDay(start) ? start : undefined;
}

export const indicators: Format = {
  code: 'b3-indicators',
  description: "B3's economic indicators (Indic.txt): CDI, SELIC, TR, PTAX, IDI and others",
  detect: ({ text }) => /^\d{19}[A-Z]{2}.{25}[+-]\d{26}/.test(text.trimStart()),
  async *read(file) {
    const trs: { day: string; record: ObservationRecord }[] = [];
    let lastDate = '';
    yield* recordsByLine(file, (text, line) => {
      checkWidth(text, RECORD_LENGTH);
      const [date, group, code] = [
        dayAt(text, 12),
        columns(text, 20, 21),
        columns(text, 22, 46).trim().toUpperCase(),
      ];
      const value = signedAt(text, 47, 71, Number(digitsAt(text, 72, 73)));
      const subject = { source: 'B3', date, period: null, qualifier: '', line };
      if (date > lastDate) lastDate = date;
      const day = /^TR (\d\d)$/.exec(code)?.[1];
      if (day) trs.push({ day, record: { ...subject, key: 'TR', figures: figuresOf({ RATE: value }) } });
      // Outside TR, zero is an indicator that did not come out.
      if (day !== undefined || value.isZero()) return undefined;
      const meaning = MEANINGS.get(`${group} ${code}`);
      // The currencies group repeats codes of the rates group.
      const [key, field] = meaning ?? otherIndicator(group === 'ME' ? `ME-${code}` : code);
      return { ...subject, key, figures: figuresOf({ [field]: value }) };
    });
    // The rows of the day before were refreshed when the file was made, so their TRs cannot be dated from them.
    yield {
      records: trs.flatMap(({ day, record }) => {
        const date = record.date === lastDate ? startOfTr(day, lastDate) : undefined;
        return date ? [{ ...record, date }] : [];
      }),
    };
  },
};
