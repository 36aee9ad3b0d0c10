import { z } from 'zod';
import { parseDay } from '../../calendar/day.js';
import type { ObservationRecord } from '../../market/observation.js';
import { ONE, round, type Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { EmptyReply, itemsOf, mapItems, readJson } from './json-reply.js';
import { currenciesInName, PTAX_CURRENCIES } from './names.js';

const PARITY_DECIMALS = 12;
const CLOSING = /^fechamento(ptax)?$/;
const NOT_CLOSING = /^(abertura|intermedi|fechamentointerbanc)/;

// The dollar's own endpoints give closing rates only, with no parity and no bulletin type.
const BULLETIN = z.object({
  cotacaoCompra: z.number(),
  cotacaoVenda: z.number(),
  paridadeCompra: z.number().optional(),
  paridadeVenda: z.number().optional(),
  dataHoraCotacao: z.string(),
  tipoBoletim: z.string().optional(),
});
type Bulletin = z.infer<typeof BULLETIN>;

const DOLLAR_CONTEXT = z.object({ '@odata.context': z.string().includes('CotacaoDolar') });

function currencyOf(name: string, reply: unknown): string {
  const named = new Set(currenciesInName(name));
  if (DOLLAR_CONTEXT.safeParse(reply).success) named.add('USD');
  const [currency, other] = named;
  if (currency && !other) return currency;
  throw unreadable(
    currency
      ? `the file could be of ${[...named].join(' or ')}: leave only its own currency in its name`
      : `a PTAX reply does not say its currency: put one of ${[...PTAX_CURRENCIES.keys()].join(', ')} in the file's name, as in ptax_EUR.json`,
  );
}

function aboveZero(value: number, field: keyof Bulletin): Decimal {
  if (value <= 0) throw invalidInput(`${field} must be above zero, got ${value}`);
  return parseDecimal(String(value));
}

/** Dollars for one unit, on the side from which the central bank works out the selling rate. */
function parityOf(currency: string, { paridadeCompra, paridadeVenda }: Bulletin): Decimal | undefined {
  if (paridadeCompra === undefined || paridadeVenda === undefined) return undefined;
  if (currency === 'USD') {
    if (paridadeVenda === 1) return undefined;
    throw invalidInput(
      `a parity of ${paridadeVenda} is not the dollar's: check the currency in the file's name`,
    );
  }
  return PTAX_CURRENCIES.get(currency) === 'DOLLARS_PER_UNIT'
    ? aboveZero(paridadeVenda, 'paridadeVenda')
    : round(ONE.div(aboveZero(paridadeCompra, 'paridadeCompra')), PARITY_DECIMALS);
}

function recordsOf(currency: string, bulletin: Bulletin, line: number): ObservationRecord[] {
  const { tipoBoletim: type = 'Fechamento' } = bulletin;
  if (NOT_CLOSING.test(fold(type))) return [];
  if (!CLOSING.test(fold(type))) throw invalidInput(`the bulletin type ${quoted(type)} is not known`);
  const common = {
    source: 'BCB',
    date: parseDay(bulletin.dataHoraCotacao.slice(0, 10)),
    period: null,
    qualifier: '',
    line,
  };
  const figures = figuresOf({
    BID: aboveZero(bulletin.cotacaoCompra, 'cotacaoCompra'),
    ASK: aboveZero(bulletin.cotacaoVenda, 'cotacaoVenda'),
  });
  const parity = parityOf(currency, bulletin);
  return [
    { ...common, key: `PTAX-${currency}`, figures },
    ...(parity ? [{ ...common, key: `PARITY-${currency}`, figures: figuresOf({ PRICE: parity }) }] : []),
  ];
}

export const ptaxBulletins: Format = {
  code: 'bcb-ptax',
  description: "the central bank's PTAX bulletins, as JSON",
  detect: ({ text }) => /^\s*[{[]/.test(text) && /\/servico\/PTAX\/|"cotacaoVenda"\s*:/.test(text),
  async *read(file) {
    const reply = await readJson(file);
    const items = itemsOf(reply);
    if (items.length === 0) throw new EmptyReply('this PTAX reply has no bulletin for the days asked');
    const currency = currencyOf(file.name, reply);
    const records = mapItems(items, BULLETIN, (bulletin, line) => recordsOf(currency, bulletin, line));
    if (records.length === 0)
      throw new EmptyReply('this PTAX reply has no closing bulletin yet, and only that one counts');
    yield { records };
  },
};
