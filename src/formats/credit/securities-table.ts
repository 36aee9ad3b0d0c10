import { COMPOUNDINGS, DAY_COUNTS } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import { defineCreditSecurity } from '../../instruments/credit/define.js';
import { CREDIT_KIND_CODES } from '../../instruments/credit/kinds.js';
import {
  AMORTIZATION_BASES,
  COLLATERALS,
  CREDIT_INDEXES,
  OWN_TERMS_FROM,
} from '../../instruments/credit/terms.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { fold } from '../input/text.js';
import { isTicked, oneOf, optional, paddedCnpj } from '../tables/cells.js';
import { readDay } from '../tables/dates.js';
import { readNumber } from '../tables/numbers.js';
import { hasTable, readTable, type Row } from '../tables/table.js';

const LAYOUT = {
  columns: {
    code: { names: ['code', 'codigo', 'ativo'], required: true },
    kind: { names: ['kind', 'tipo'], required: true },
    issuer: { names: ['issuer', 'emissor'], required: true },
    startDate: {
      names: ['start_date', 'inicio', 'data de inicio', 'inicio da rentabilidade'],
      required: true,
    },
    maturity: { names: ['maturity', 'vencimento', 'data de vencimento'], required: true },
    faceValue: { names: ['face_value', 'valor nominal'], required: true, numeric: true },
    index: { names: ['index', 'indexador', 'indice'], required: true },
    indexPercent: { names: ['index_percent', 'percentual do indexador'], numeric: true },
    rate: { names: ['rate', 'taxa'], numeric: true },
    name: { names: ['name', 'nome'] },
    isin: { names: ['isin'] },
    issuerCnpj: { names: ['issuer_cnpj', 'cnpj do emissor', 'cnpj'] },
    effectiveFrom: { names: ['effective_from', 'vigencia'] },
    dayCount: { names: ['day_count'] },
    compounding: { names: ['compounding'] },
    anniversary: { names: ['anniversary', 'aniversario'], numeric: true },
    currency: { names: ['currency', 'moeda'] },
    initialFixing: { names: ['initial_fixing'], numeric: true },
    curve: { names: ['curve'] },
    interestDates: { names: ['interest_dates', 'datas de juros'] },
    interestMonths: { names: ['interest_months', 'meses entre juros'], numeric: true },
    capitalizationDates: { names: ['capitalization_dates'] },
    amortizations: { names: ['amortizations', 'amortizacoes'] },
    amortizationBase: { names: ['amortization_base'] },
    rateSteps: { names: ['rate_steps'] },
    indexPercentSteps: { names: ['index_percent_steps'] },
    prepayments: { names: ['prepayments'] },
    redeemable: { names: ['redeemable', 'liquidez diaria', 'clausula s'] },
    buyBackRates: { names: ['buy_back_rates'] },
    buyBackIndexPercents: { names: ['buy_back_index_percents'] },
    buyBackParPercents: { names: ['buy_back_par_percents'] },
    buyBackPrices: { names: ['buy_back_prices'] },
    callDates: { names: ['call_dates'] },
    callMonths: { names: ['call_months'], numeric: true },
    privatePlacement: { names: ['private_placement'] },
    collateral: { names: ['collateral', 'lastro'] },
    coveredPercent: { names: ['covered_percent'], numeric: true },
    borrowing: { names: ['borrowing'] },
    issuerCds: { names: ['issuer_cds'] },
    referenceCds: { names: ['reference_cds'] },
  },
} as const;

type Column = keyof typeof LAYOUT.columns;
type Line = Row<Column>;

const flag = (row: Line, column: Column): true | undefined => isTicked(row, column) || undefined;

/** A list in one cell. Spaces part its items too, unless they are within dates such as 15 May 2026. */
function items(cell: string): string[] {
  const text = cell.replace(/\s+/g, ' ').replace(/ ?= ?/g, '=');
  return text.split(/(^| )\p{L}{3}/u.test(text) ? / ?[;|] ?/ : /,? |[;|] ?/).filter((item) => item !== '');
}

const days = (row: Line, column: Column): Day[] | undefined =>
  optional(row, column, (cell) => items(cell).map(readDay));

/** Cells such as "2027-06-15=50 2028-06-15=50". */
function dated(row: Line, column: Column): [Day, Decimal][] | undefined {
  return optional(row, column, (cell) =>
    items(cell).map((item): [Day, Decimal] => {
      const [day, figure, more] = item.split('=');
      if (!day || !figure || more !== undefined)
        throw invalidInput(`expected items such as 2027-06-15=50, got ${quoted(item)}`);
      // No percentage is in the thousands, so there either mark starts the decimals.
      return [
        readDay(day),
        column === 'buyBackPrices'
          ? readNumber(figure, undefined)
          : readNumber(figure.replace(',', '.'), '.'),
      ];
    }),
  );
}

const percents = (row: Line, column: Column): object[] | undefined =>
  dated(row, column)?.map(([date, percent]) => ({ date, percent }));

/** Several columns of dated figures as one list, with a field for each column. */
function steps(row: Line, fields: Record<string, Column>): object[] | undefined {
  const byDay = new Map<Day, object>();
  for (const [field, column] of Object.entries(fields)) {
    for (const [from, value] of dated(row, column) ?? []) {
      const step = byDay.get(from) ?? { from };
      if (field in step) throw invalidInput(`${LAYOUT.columns[column].names[0]} has ${from} twice`);
      byDay.set(from, { ...step, [field]: value });
    }
  }
  return byDay.size === 0 ? undefined : [...byDay.keys()].sort().map((day) => ({ ...byDay.get(day) }));
}

/** With a number of months, the one date that is given starts a rule. */
function datesOrRule(row: Line, what: 'interest' | 'call'): object {
  const dates = days(row, `${what}Dates`);
  const everyMonths = row.optionalNumber(`${what}Months`)?.toNumber();
  if (everyMonths === undefined) return { [`${what}Dates`]: dates };
  if (dates?.length !== 1)
    throw invalidInput(`with ${what}_months, ${what}_dates must hold the first date alone`);
  return { [`${what}Rule`]: { first: dates[0], everyMonths } };
}

const ifAny = (group: object): object | undefined =>
  Object.values(group).some((value) => value !== undefined) ? group : undefined;

function inputIn(row: Line): object {
  const perpetual = /^perpetu(al|a|o)$/.test(fold(row.text('maturity')));
  const [indexPercent, rate] = [row.optionalNumber('indexPercent'), row.optionalNumber('rate')];
  const index = row.read('index', oneOf(CREDIT_INDEXES, { di: 'CDI', pre: 'FIXED', prefixado: 'FIXED' }));
  if (!indexPercent && !rate && index !== 'NONE') throw invalidInput('it needs a rate or an index_percent');
  return {
    code: row.text('code'),
    kind: row.read('kind', oneOf(CREDIT_KIND_CODES, { compromissada: 'REPO' })),
    issuer: row.text('issuer'),
    startDate: row.day('startDate'),
    ...(perpetual ? { perpetual } : { maturity: row.day('maturity') }),
    faceValue: row.number('faceValue'),
    index,
    indexPercent,
    rate,
    name: row.optionalText('name'),
    isin: row.optionalText('isin'),
    issuerCnpj: optional(row, 'issuerCnpj', paddedCnpj),
    effectiveFrom: row.optionalDay('effectiveFrom'),
    dayCount: optional(row, 'dayCount', oneOf(DAY_COUNTS)),
    compounding: optional(row, 'compounding', oneOf(COMPOUNDINGS)),
    anniversary: row.optionalNumber('anniversary')?.toNumber(),
    currency: row.optionalText('currency'),
    initialFixing: row.optionalNumber('initialFixing'),
    curve: row.optionalText('curve'),
    ...datesOrRule(row, 'interest'),
    capitalizationDates: days(row, 'capitalizationDates'),
    amortizations: percents(row, 'amortizations'),
    amortizationBase: optional(row, 'amortizationBase', oneOf(AMORTIZATION_BASES)),
    rateSteps: steps(row, { rate: 'rateSteps', indexPercent: 'indexPercentSteps' }),
    prepayments: percents(row, 'prepayments'),
    redeemable: flag(row, 'redeemable'),
    buyBacks: steps(row, {
      rate: 'buyBackRates',
      indexPercent: 'buyBackIndexPercents',
      percentOfPar: 'buyBackParPercents',
      price: 'buyBackPrices',
    }),
    ...datesOrRule(row, 'call'),
    privatePlacement: flag(row, 'privatePlacement'),
    repo: ifAny({
      collateral: optional(row, 'collateral', oneOf(COLLATERALS, { publico: 'PUBLIC', privado: 'PRIVATE' })),
      coveredPercent: row.optionalNumber('coveredPercent'),
      borrowing: flag(row, 'borrowing'),
    }),
    creditLink: ifAny({ issuer: row.optionalText('issuerCds'), reference: row.optionalText('referenceCds') }),
  };
}

export const creditSecuritiesTable: Format = {
  code: 'credit-securities',
  description:
    'a table of credit securities, with the columns code, kind, issuer, start_date, maturity, face_value and index',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file) {
    const table = await readTable(file, LAYOUT);
    const versions = new Map<string, { version: InstrumentVersion; where: string }>();
    table.mapRows((row) => {
      const { effectiveFrom = OWN_TERMS_FROM, ...instrument } = defineCreditSecurity(inputIn(row));
      const version = { ...instrument, effectiveFrom };
      const id = `${version.code} ${effectiveFrom}`;
      const earlier = versions.get(id);
      if (earlier && JSON.stringify(earlier.version) !== JSON.stringify(version))
        throw invalidInput(
          `${version.code} has other terms on ${earlier.where}; an amendment needs its own effective_from`,
        );
      versions.set(id, earlier ?? { version, where: row.where });
    });
    yield { instruments: [...versions.values()].map(({ version }) => version), warnings: table.warnings };
  },
};
