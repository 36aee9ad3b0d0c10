import { FUND_KINDS, fundQuotaTerms } from '../../instruments/alternatives/fund-quota.js';
import {
  BOND_DAY_COUNTS,
  offshoreBondTerms,
  type BondDayCount,
  type BondEvent,
} from '../../instruments/alternatives/offshore-bond.js';
import { OFFSHORE_KINDS, offshoreSecurityTerms } from '../../instruments/alternatives/offshore-security.js';
import { PRIVATE_KINDS, privateAssetTerms } from '../../instruments/alternatives/private-asset.js';
import { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import { oneOf, optional, paddedCnpj, yesOrNo } from '../tables/cells.js';
import { readDay } from '../tables/dates.js';
import { IDENTITY, instrumentsOf, typedTable } from './typed-table.js';

// Each table is told by the header of its column of codes.

const KIND = { names: ['kind', 'tipo'], required: true };
const CURRENCY = { names: ['currency', 'moeda'], required: true };

export const fundQuotasTable = typedTable(
  'fund-quotas',
  'a table of invested funds, with the columns invested_fund and kind',
  {
    ...IDENTITY,
    code: { names: ['invested_fund', 'fundo investido'], required: true },
    kind: KIND,
    cnpj: { names: ['cnpj'] },
    subclass: { names: ['subclass', 'subclasse'] },
    platformFund: { names: ['platform_fund', 'fundo na plataforma'] },
  },
  (table) =>
    instrumentsOf(table, (row, code) =>
      fundQuotaTerms(code, {
        kind: row.read('kind', oneOf(FUND_KINDS)),
        cnpj: optional(row, 'cnpj', paddedCnpj),
        subclass: row.optionalText('subclass'),
        platformFund: row.optionalText('platformFund'),
      }),
    ),
);

export const offshoreSecuritiesTable = typedTable(
  'offshore-securities',
  'a table of foreign shares, funds and derivatives, with the columns offshore_security, kind and currency',
  {
    ...IDENTITY,
    code: { names: ['offshore_security', 'ativo no exterior'], required: true },
    kind: KIND,
    currency: CURRENCY,
    multiplier: { names: ['multiplier', 'multiplicador'], numeric: true },
    expiry: { names: ['expiry', 'vencimento'] },
    underlying: { names: ['underlying', 'ativo objeto'] },
    underlyingPerUnit: { names: ['underlying_per_unit'], numeric: true },
    strike: { names: ['strike', 'preco de exercicio'], numeric: true },
    american: { names: ['american', 'americana'] },
  },
  (table) =>
    instrumentsOf(table, (row, code) =>
      offshoreSecurityTerms(code, {
        kind: row.read('kind', oneOf(OFFSHORE_KINDS)),
        currency: row.text('currency'),
        multiplier: row.optionalNumber('multiplier'),
        expiry: row.optionalDay('expiry'),
        underlying: row.optionalText('underlying'),
        underlyingPerUnit: row.optionalNumber('underlyingPerUnit'),
        strike: row.optionalNumber('strike'),
        american: optional(row, 'american', yesOrNo),
      }),
    ),
);

const MARKET_SPELLINGS = new Map<string, BondDayCount>([
  ['30360', 'THIRTY_360'],
  ['act360', 'ACTUAL_360'],
  ['act365', 'ACTUAL_365'],
  ['actact', 'ACTUAL_ACTUAL'],
]);

/** A percent here is below 1000, so a comma or a point in it can only be the decimal mark. */
function bondEvents(cell: string): BondEvent<Decimal>[] {
  return cell
    .split(/[;|\n]/)
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const [, date, percent] = /^([^\s=]+)\s*=\s*(\d{1,3}(?:[.,]\d+)?)\s?%?$/.exec(entry.trim()) ?? [];
      if (!date || !percent)
        throw invalidInput(`expected entries such as 2029-03-15=50 | 2030-03-15=25, got ${quoted(entry)}`);
      return { date: readDay(date), percent: new Decimal(percent.replace(',', '.')) };
    });
}

export const offshoreBondsTable = typedTable(
  'offshore-bonds',
  'a table of bonds issued abroad, with the columns offshore_bond, currency, face_value, coupon_rate, issue_date and maturity',
  {
    ...IDENTITY,
    code: { names: ['offshore_bond', 'titulo no exterior'], required: true },
    currency: CURRENCY,
    faceValue: { names: ['face_value', 'valor de face'], numeric: true },
    couponRate: { names: ['coupon_rate', 'cupom'], numeric: true },
    couponsPerYear: { names: ['coupons_per_year', 'cupons por ano'], numeric: true },
    dayCount: { names: ['day_count', 'contagem de dias'] },
    issueDate: { names: ['issue_date', 'emissao'] },
    maturity: { names: ['maturity', 'vencimento'] },
    issuer: { names: ['issuer', 'emissor'] },
    inflationIndex: { names: ['inflation_index', 'indice de inflacao'] },
    baseIndexLevel: { names: ['base_index_level', 'indice base'], numeric: true },
    floatingRate: { names: ['floating_rate', 'taxa flutuante'] },
    fixingDays: { names: ['fixing_days', 'dias de fixacao'], numeric: true },
    amortisations: { names: ['amortisations', 'amortizations', 'amortizacoes'] },
    calls: { names: ['calls', 'resgates antecipados'] },
  },
  (table) =>
    instrumentsOf(table, (row) =>
      offshoreBondTerms({
        currency: row.text('currency'),
        faceValue: row.number('faceValue'),
        couponRate: row.number('couponRate'),
        couponsPerYear: row.optionalNumber('couponsPerYear')?.toNumber(),
        dayCount: optional(
          row,
          'dayCount',
          (cell) => MARKET_SPELLINGS.get(fold(cell)) ?? oneOf(BOND_DAY_COUNTS)(cell),
        ),
        issueDate: row.day('issueDate'),
        maturity: row.day('maturity'),
        issuer: row.optionalText('issuer'),
        inflationIndex: row.optionalText('inflationIndex'),
        baseIndexLevel: row.optionalNumber('baseIndexLevel'),
        floatingRate: row.optionalText('floatingRate'),
        fixingDays: row.optionalNumber('fixingDays')?.toNumber(),
        amortisations: optional(row, 'amortisations', bondEvents),
        calls: optional(row, 'calls', bondEvents),
      }),
    ),
);

export const privateAssetsTable = typedTable(
  'private-assets',
  'a table of unlisted companies and properties, with the columns private_asset, kind and fiscal_year_end_month',
  {
    ...IDENTITY,
    code: { names: ['private_asset', 'ativo nao listado'], required: true },
    kind: KIND,
    fiscalYearEndMonth: { names: ['fiscal_year_end_month', 'mes do fim do exercicio'], numeric: true },
    investmentEntity: { names: ['investment_entity', 'entidade de investimento'] },
    convertedOn: { names: ['converted_on', 'convertido em'] },
  },
  (table) =>
    instrumentsOf(table, (row) =>
      privateAssetTerms({
        kind: row.read('kind', oneOf(PRIVATE_KINDS)),
        fiscalYearEndMonth: row.number('fiscalYearEndMonth').toNumber(),
        investmentEntity: optional(row, 'investmentEntity', yesOrNo),
        convertedOn: row.optionalDay('convertedOn'),
      }),
    ),
);
