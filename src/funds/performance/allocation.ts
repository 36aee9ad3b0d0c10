import type { Day } from '../../calendar/day.js';
import { assetClassOf, type Instrument } from '../../instruments/instrument.js';
import { issuerNamed, issuerOf } from '../../market/issuers/issuer.js';
import type { Snapshot } from '../../market/snapshot.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { compareText, groupBy, present } from '../../math/collections.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { percentOfNav, type Portfolio, type PortfolioLine } from './portfolio.js';

export type AllocationKind = 'CLASS' | 'ISSUER' | 'INDEX' | 'LEVEL';

interface Group {
  key: string;
  name: string;
}

export interface Slice extends Group {
  value: Decimal;
  percentOfNav: Decimal | undefined;
  positions: number;
}

const TREASURY: Group = { key: 'TESOURO-NACIONAL', name: 'Tesouro Nacional' };
const ACRONYM = /^(ETF|BDR|CDI|SELIC|IPCA|IGP\w+|IN[PC]C\w*|TR|[A-Z]{3})$/;
const FEDERAL_INDEXES = {
  LTN: 'FIXED',
  NTN_F: 'FIXED',
  LFT: 'SELIC',
  NTN_B: 'IPCA',
  NTN_B_PRINCIPAL: 'IPCA',
  NTN_C: 'IGPM',
};

/** FEDERAL_BOND is "Federal bond". */
function groupOf(key: string): Group {
  const words = key.slice(0, 1) + key.slice(1).toLowerCase().replaceAll('_', ' ');
  return { key, name: ACRONYM.test(key) ? key : words };
}

export function issuerGroupOf(market: Snapshot, { code, name, terms }: Instrument, date: Day): Group {
  if (terms.family === 'FEDERAL_BOND') return TREASURY;
  // B3 gives each company four letters, which its tickers share.
  if (terms.family === 'LISTED_SECURITY') return { key: code.slice(0, 4), name: code.slice(0, 4) };
  if (terms.family === 'FUND_QUOTA' || terms.family === 'PRIVATE_ASSET') return { key: code, name };
  const stated = 'issuer' in terms ? terms.issuer : undefined;
  if (stated === undefined) return groupOf('NO_ISSUER');
  const issuer = attempt(() =>
    terms.family === 'CREDIT_SECURITY' ? issuerOf(market, terms, date) : issuerNamed(market, stated, date),
  );
  return issuer instanceof Unavailable
    ? { key: stated, name: stated }
    : { key: issuer.code, name: issuer.name };
}

export function indexOf({ terms }: Instrument): string {
  if (terms.family === 'FEDERAL_BOND') return FEDERAL_INDEXES[terms.kind];
  if (terms.family === 'OFFSHORE_BOND' || terms.family === 'OFFSHORE_SECURITY') return terms.currency;
  if (terms.family !== 'CREDIT_SECURITY') return 'NONE';
  return ('currency' in terms ? terms.currency : undefined) ?? terms.index ?? 'UNKNOWN';
}

const GROUPINGS: Record<AllocationKind, (line: PortfolioLine, market: Snapshot, date: Day) => Group> = {
  CLASS: ({ price }) => groupOf(assetClassOf(price.instrument.terms)),
  ISSUER: ({ price }, market, date) => issuerGroupOf(market, price.instrument, date),
  INDEX: ({ price }) => groupOf(indexOf(price.instrument)),
  LEVEL: ({ price }) => groupOf(price.fairValueLevel),
};

/** The positions by group, largest first, and then the balances, so that the slices add up to the NAV. */
export function allocationOf(
  market: Snapshot,
  portfolio: Pick<Portfolio, 'date' | 'nav' | 'lines' | 'cash' | 'receivables' | 'payables'>,
  by: AllocationKind,
): Slice[] {
  const { date, nav, lines, cash, receivables, payables } = portfolio;
  const grouped = market.map(lines, (line) => ({ group: GROUPINGS[by](line, market, date), line }));
  const held = [...groupBy(grouped, ({ group }) => group.key).values()]
    .map((members) => ({
      ...present(members[0], 'a position').group,
      value: sum(members.map(({ line }) => line.value)),
      positions: members.length,
    }))
    .sort((a, b) => b.value.comparedTo(a.value) || compareText(a.key, b.key));
  const balances = Object.entries({ CASH: cash, RECEIVABLES: receivables, PAYABLES: payables.negated() })
    .filter(([, value]) => !value.isZero())
    .map(([key, value]) => ({ ...groupOf(key), value, positions: 0 }));
  return [...held, ...balances].map((slice) => ({ ...slice, percentOfNav: percentOfNav(slice.value, nav) }));
}
