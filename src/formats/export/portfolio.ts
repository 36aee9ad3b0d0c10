import type { FundSettings } from '../../funds/fund.js';
import { indexOf, issuerGroupOf } from '../../funds/performance/allocation.js';
import { percentOfNav, type Portfolio } from '../../funds/performance/portfolio.js';
import { assetClassOf } from '../../instruments/instrument.js';
import type { Snapshot } from '../../market/snapshot.js';
import type { Decimal } from '../../math/decimal.js';
import type { Cell, Table } from './table.js';

const COLUMNS = [
  'fund',
  'date',
  'published',
  'class',
  'instrument',
  'isin',
  'name',
  'issuer',
  'index',
  'quantity',
  'price',
  'rate',
  'value',
  'percent_of_nav',
  'level',
  'method',
  'source',
  'fallback',
  'purchase_date',
  'purchase_price',
  'held_to_maturity',
] as const;
type Row = Partial<Record<(typeof COLUMNS)[number], Cell>> & { value: Decimal };

/** A row for each position and balance, which add up to the last row: the NAV, with the quotas and their value. */
export function portfolioTable(market: Snapshot, fund: FundSettings, portfolio: Portfolio): Table {
  const { date, nav } = portfolio;
  const positions = market.map(portfolio.lines, ({ price, quantity, value, lot }): Row => {
    const { instrument } = price;
    return {
      class: assetClassOf(instrument.terms),
      instrument: instrument.code,
      isin: instrument.isin,
      name: instrument.name,
      issuer: issuerGroupOf(market, instrument, date).name,
      index: indexOf(instrument),
      quantity,
      price: price.value,
      rate: price.rate,
      value,
      level: price.fairValueLevel,
      method: price.method,
      source: price.source,
      fallback: price.isFallback,
      purchase_date: lot?.purchaseDate,
      purchase_price: lot?.purchasePrice,
      held_to_maturity: lot?.heldToMaturity,
    };
  });
  const totals: Row[] = [
    { class: 'CASH', value: portfolio.cash },
    { class: 'RECEIVABLES', value: portfolio.receivables },
    { class: 'PAYABLES', value: portfolio.payables.negated() },
    {
      class: 'NAV',
      name: fund.name,
      quantity: portfolio.quotasOutstanding,
      price: portfolio.quota,
      value: nav,
    },
  ];
  const common = { fund: fund.code, date, published: portfolio.isPublished };
  return {
    columns: COLUMNS.map((name) => (name === 'value' ? { name, decimals: 2 } : name)),
    rows: [...positions, ...totals].map((row) => {
      const cells: Row = { ...common, ...row, percent_of_nav: percentOfNav(row.value, nav) };
      return COLUMNS.map((name) => cells[name]);
    }),
  };
}
