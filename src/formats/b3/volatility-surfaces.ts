import { addDays, type Day } from '../../calendar/day.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { ObservationRecord } from '../../market/observation.js';
import { smileQualifier } from '../../market/volatility-surface.js';
import { Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { recordsByLine } from '../input/each-line.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { dayAt } from './cotahist-record.js';

const VALUE_DIGITS = 21;
const POINT = /^\w+ *;VOL (.{1,60}?) DELTA (\d{1,2}) *;(\d{1,5});(\d{1,5});(\d+)$/i;

/** B3's commodity code for each label. Any other label, such as IDI or D11, is the code itself. */
const COMMODITIES = new Map([
  ['acucar', 'ACF'],
  ['boigordo', 'BGI'],
  ['cafearabica', 'ICF'],
  ['dolar', 'DOL'],
  ['dolarcomaju', 'DLA'],
  ['etanol', 'ETH'],
  ['ibovespa', 'IND'],
  ['milhofinanceiro', 'CCM'],
  ['ouro', 'OZ1'],
  ['sojaesalq', 'SFI'],
]);

function pointOf(text: string, line: number, date: Day): ObservationRecord {
  const [, label, delta, businessDays, days, digits] = POINT.exec(text.trim()) ?? [];
  if (!label || !delta || !businessDays || !days || !digits)
    throw invalidInput(
      `expected a code, a label with its delta, two terms and a volatility, got ${quoted(text)}`,
    );
  if (digits.length !== VALUE_DIGITS)
    throw invalidInput(
      `the volatility has ${digits.length} of ${VALUE_DIGITS} digits, so the file is cut off or was edited`,
    );
  return {
    source: 'B3',
    key: `VOL-${COMMODITIES.get(fold(label)) ?? parseCode(fold(label), 'underlying')}`,
    date,
    period: addDays(date, Number(days)),
    qualifier: smileQualifier('DELTA', new Decimal(delta)),
    figures: figuresOf({ VOLATILITY: parseDecimal(`${digits}e-7`), TERM: new Decimal(businessDays) }),
    line,
  };
}

export const volatilitySurfaces: Format = {
  code: 'b3-volatility-surfaces',
  description: "B3's volatility surfaces by delta (SupVol.txt)",
  detect: ({ text }) => /^\d{8};.*\s+\w+ *;VOL /i.test(text.trimStart().slice(0, 500)),
  async *read(file) {
    let date: Day | undefined;
    let points = 0;
    yield* recordsByLine(file, (text, line) => {
      if (!date || /^\d{8};/.test(text)) {
        date = dayAt(text.trimStart(), 1);
        return undefined;
      }
      points++;
      return pointOf(text, line, date);
    });
    if (points === 0) throw unreadable('the file has no volatilities');
  },
};
