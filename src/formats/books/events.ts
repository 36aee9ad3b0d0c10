import { checkedEvent } from '../../funds/books/events.js';
import { CORPORATE_EVENTS, type CorporateEvent, type EventKind } from '../../market/corporate-events.js';
import { isIsin, parseCode } from '../../instruments/identifiers.js';
import { invalidInput } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import { kindReader } from '../tables/cells.js';
import { factsByGroup, factTable } from '../tables/fact-table.js';
import { INSTRUMENT_COLUMN } from '../tables/typed.js';

const LAYOUT = {
  columns: {
    instrument: { ...INSTRUMENT_COLUMN, required: true },
    kind: { names: ['event', 'evento', 'provento', 'tipo de provento'], required: true },
    exDate: { names: ['ex_date', 'data ex'], required: true },
    amount: { names: ['amount', 'valor', 'valor por acao'], numeric: true },
    paymentDate: { names: ['payment_date', 'data de pagamento', 'pagamento'] },
    shares: { names: ['shares', 'acoes', 'novas acoes'], numeric: true },
    per: { names: ['per', 'para cada'], numeric: true },
    right: { names: ['right', 'direito'] },
  },
} as const;

const readKind = kindReader<EventKind>({
  DIVIDEND: ['dividendo', 'dividendos', 'rendimento'],
  INTEREST_ON_CAPITAL: ['jcp', 'juros sobre capital', 'juros sobre capital proprio'],
  SPLIT: ['reverse split', 'desdobramento', 'grupamento'],
  BONUS: ['bonificacao'],
  RIGHTS: ['subscricao', 'direito de subscricao'],
});

function readTicker(cell: string): string {
  const code = parseCode(cell, 'instrument');
  if (isIsin(code)) throw invalidInput(`give its own code, not the ISIN ${code}`);
  return code;
}

/** Both ways are a SPLIT, so a ratio typed the wrong way round would multiply the shares that it should divide. */
function checkDirection(word: string, event: CorporateEvent): void {
  if (event.kind !== 'SPLIT') return;
  const [shares, per] = [Number(event.shares), Number(event.per)];
  const isReverse = ['reverse split', 'grupamento'].map(fold).includes(fold(word));
  if (isReverse ? shares >= per : fold(word) === 'desdobramento' && shares <= per)
    throw invalidInput(
      `a ${word} cannot turn ${event.per} shares into ${event.shares}: per is the shares before, and shares those after`,
    );
}

export const corporateEventsTable = factTable(
  'corporate-events',
  'a table of corporate events, with the columns instrument, event and ex_date',
  LAYOUT,
  (table) =>
    factsByGroup(
      table,
      (row) => {
        const [code, exDate] = [row.read('instrument', readTicker), row.day('exDate')];
        const event = checkedEvent(
          {
            kind: row.read('kind', readKind),
            amount: row.optionalNumber('amount'),
            paymentDate: row.optionalDay('paymentDate'),
            shares: row.optionalNumber('shares'),
            per: row.optionalNumber('per'),
            right: row.optionalText('right') && row.read('right', readTicker),
          },
          exDate,
        );
        checkDirection(row.text('kind'), event);
        return { id: `${exDate} ${code}`, code, exDate, event };
      },
      ({ code, exDate }, all) =>
        CORPORATE_EVENTS.fact(
          code,
          exDate,
          all.map(({ event }) => event),
        ),
    ),
);
