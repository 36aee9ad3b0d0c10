import type { Day } from '../../calendar/day.js';
import type { CreditKind } from '../../instruments/credit/kinds.js';
import { namedPaper, type NamedPaper } from '../../instruments/credit/terms.js';
import { parseText } from '../../instruments/identifiers.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { invalidInput } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import type { Row, Table } from '../tables/table.js';

/** What a price file says of a paper. */
export interface Mention {
  code: string;
  kind: CreditKind;
  issuer: string;
  isin?: string | undefined;
  maturity?: Day | undefined;
  /** Free text, such as "DI + 1,6%" or "108% do DI". */
  index?: string | undefined;
}

const INDEXES: [RegExp, Pick<NamedPaper, 'index' | 'quoting'>][] = [
  [/^c?di\d+$/, { index: 'CDI', quoting: 'SPREAD' }],
  [/^\d+(do)?c?di$/, { index: 'CDI', quoting: 'PERCENT_OF_INDEX' }],
  [/^ipca\d*$/, { index: 'IPCA', quoting: 'YIELD' }],
  [/^igpm\d*$/, { index: 'IGPM', quoting: 'YIELD' }],
  [/^pre(fixado)?\d*$/, { index: 'FIXED', quoting: 'YIELD' }],
];

export function paperMentioned({ code, kind, issuer, isin, maturity, index }: Mention): InstrumentVersion {
  const text = fold(index ?? '');
  const paper = namedPaper(code, {
    kind,
    issuer: parseText(issuer, 'issuer'),
    maturity: maturity ?? null,
    ...INDEXES.find(([pattern]) => pattern.test(text))?.[1],
  });
  return { ...paper, isin: isin ?? null };
}

/** These files have no trailer, so only a line that stops short shows that a download was cut off. */
export function checkWhole<C extends string>(row: Row<C>, table: Table<C>): void {
  if (!row.sheet && row.cells.length < table.width)
    throw invalidInput('it stops short, so the file is cut off: download it again');
}
