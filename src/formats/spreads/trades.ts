import { isIsin, parseCode } from '../../instruments/identifiers.js';
import { DAY_OF_TRADES, tradeQualifier, type Counterparties } from '../../market/issuers/trades.js';
import type { ObservationRecord } from '../../market/observation.js';
import { round } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { fold } from '../input/text.js';
import { hasTable, readTable } from '../tables/table.js';
import { checkWhole, paperMentioned } from './named-paper.js';

const SND = {
  decimalMark: ',',
  columns: {
    date: { names: ['Data'], required: true },
    issuer: { names: ['Emissor'], required: true },
    code: { names: ['Código do Ativo'], required: true },
    isin: { names: ['ISIN'] },
    quantity: { names: ['Quantidade'], required: true, numeric: true },
    trades: { names: ['Número de Negócios'], required: true, numeric: true },
    average: { names: ['PU Médio'], required: true, numeric: true },
    parPercent: { names: ['% PU da Curva'], numeric: true },
  },
} as const;

export const sndTrades: Format = {
  code: 'snd-trades',
  description: "SND's secondary trades in debentures, by paper and day",
  detect: (sample) => hasTable(sample, SND),
  async *read(file) {
    const table = await readTable(file, SND);
    const lines = table
      .mapRows((row) => {
        // A footer is one sentence, alone on its line.
        if (row.cells.slice(1).every((cell) => cell === '') && /^\p{L}/u.test(row.cells[0] ?? '')) return [];
        checkWhole(row, table);
        const code = parseCode(row.text('code'), 'code');
        const [quantity, average] = [row.number('quantity'), row.number('average')];
        if (!quantity.isInteger())
          throw invalidInput(
            `the quantity ${quoted(row.text('quantity'))} is not whole: write it without a thousands separator`,
          );
        const record: ObservationRecord = {
          source: 'SND',
          key: code,
          date: row.day('date'),
          period: null,
          qualifier: DAY_OF_TRADES,
          figures: figuresOf({
            AVERAGE: average,
            QUANTITY: quantity,
            VOLUME: round(quantity.times(average), 2),
            TRADES: row.number('trades'),
            PAR_PERCENT: row.optionalNumber('parPercent'),
          }),
          line: row.line,
        };
        const isin = row.optionalText('isin') ?? '';
        return {
          record,
          paper: paperMentioned({
            code,
            kind: 'DEBENTURE',
            issuer: row.text('issuer'),
            isin: isIsin(isin) ? isin : undefined,
          }),
        };
      })
      .flat();
    yield {
      records: lines.map(({ record }) => record),
      recognised: [...new Map(lines.map(({ paper }) => [paper.code, paper])).values()],
    };
  },
};

const TYPED = {
  columns: {
    date: { names: ['date', 'data', 'data do negocio', 'data negocio'], required: true },
    instrument: { names: ['instrument', 'ativo', 'papel', 'codigo if'], required: true },
    trade: { names: ['trade_id', 'negocio', 'numero do negocio', 'id do negocio'], required: true },
    quantity: { names: ['quantity', 'quantidade', 'quantidade negociada'], required: true, numeric: true },
    price: { names: ['price', 'pu', 'preco', 'preco negocio'], required: true, numeric: true },
    rate: { names: ['rate', 'taxa', 'taxa negocio'], numeric: true },
    counterparties: { names: ['counterparties', 'contrapartes', 'tipo de negocio'], required: true },
  },
} as const;

const COUNTERPARTIES = new Map<string, Counterparties>([
  ['between', 'BETWEEN'],
  ['extragrupo', 'BETWEEN'],
  ['within', 'WITHIN'],
  ['intragrupo', 'WITHIN'],
]);

function readCounterparties(cell: string): Counterparties {
  const found = COUNTERPARTIES.get(fold(cell));
  if (found) return found;
  throw invalidInput(`expected between (extragrupo) or within (intragrupo), got ${quoted(cell)}`);
}

export const tradesTable: Format = {
  code: 'credit-trades',
  description:
    'a table of trades in private credit, with the columns date, instrument, trade_id, quantity, price and counterparties',
  detect: (sample) => hasTable(sample, TYPED),
  async *read(file) {
    const table = await readTable(file, TYPED);
    const records = table.mapRows((row): ObservationRecord => {
      const [quantity, price] = [row.number('quantity'), row.number('price')];
      const sides = row.optionalText('counterparties') && row.read('counterparties', readCounterparties);
      return {
        source: 'B3',
        key: parseCode(row.text('instrument'), 'instrument'),
        date: row.day('date'),
        period: null,
        qualifier: tradeQualifier(
          parseCode(row.text('trade').replace(/^(\d+)[.,]0$/, '$1'), 'trade_id'),
          sides || undefined,
        ),
        figures: figuresOf({
          AVERAGE: price,
          QUANTITY: quantity,
          VOLUME: round(quantity.times(price), 2),
          RATE: row.optionalNumber('rate'),
        }),
        line: row.line,
      };
    });
    yield { records, typed: true, warnings: table.warnings };
  },
};
