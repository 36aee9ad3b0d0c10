import { Command } from 'commander';
import { Decimal } from '../../src/math/decimal.js';
import { notFound, quoted } from '../../src/math/refusal.js';
import type { Database } from '../../src/store/database.js';
import { withValuationFlags, type ValuationFlags } from '../flags.js';
import { queryLocally } from '../local-api.js';
import { print, printJson, printTable, withDecimals } from '../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

interface PositionData {
  instrument: { code: string };
  quantity: string;
  value: string | null;
  price: { value?: string; method?: string; isFallback?: boolean; warnings?: string[] };
}

interface BooksData {
  postings: { kind: string; instrument: string | null; description: string | null; amount: string }[];
  fees: { name: string; subclass: string | null; amount: string }[];
  flows: { kind: string; investor: string | null; quotas: string; amount: string }[];
  subclasses: { code: string; quota: string; nav: string; quotasOutstanding: string }[];
}

interface ValuationData extends Record<
  'date' | 'knownAt' | 'holdingsDate' | 'quotasOutstanding' | 'cash' | 'receivables' | 'payables',
  string
> {
  nav: string | null;
  quota: string | null;
  unpriced: { code: string; reason: string }[];
  warnings: string[];
  books: BooksData | null;
  positions: { nodes: PositionData[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}

interface FundData {
  code: string;
  name: string;
  quotaDecimals: number;
  quota: { value: string; version: number } | null;
  valuation: ValuationData;
}

const QUERY = `query ($code: String!, $date: Date!, $policy: String, $knownAt: DateTime, $after: String) {
  fund(code: $code) {
    code name quotaDecimals
    quota(date: $date) { value nav version publishedAt }
    valuation(date: $date, policy: $policy, knownAt: $knownAt) {
      date knownAt holdingsDate nav quota quotasOutstanding cash receivables payables
      unpriced { code reason }
      warnings
      books {
        postings { kind instrument description amount }
        fees { name subclass amount }
        flows { kind investor quotas amount }
        subclasses { code quota nav quotasOutstanding }
      }
      positions(first: 10000, after: $after) {
        nodes { instrument { code } quantity value price { ... on Price { value method isFallback warnings } ... on Unpriced { reason } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
}`;

async function readFund(
  database: Database,
  code: string,
  { date, policy, knownAt }: ValuationFlags,
  after?: string | null,
): Promise<FundData> {
  const { fund } = await queryLocally<{
    fund: (Omit<FundData, 'valuation'> & { valuation: ValuationData | null }) | null;
  }>(database, QUERY, { code, date, policy, knownAt, after });
  if (!fund) throw notFound(`there is no fund with the code or CNPJ ${quoted(code)}`);
  const { valuation } = fund;
  if (!valuation) throw notFound(`${fund.code} has no holdings on or before ${date}`);
  const { nodes, pageInfo } = valuation.positions;
  if (pageInfo.hasNextPage) {
    const rest = (
      await readFund(database, code, { date, policy, knownAt: valuation.knownAt }, pageInfo.endCursor)
    ).valuation.positions;
    valuation.positions = { nodes: [...nodes, ...rest.nodes], pageInfo: rest.pageInfo };
  }
  return { ...fund, valuation };
}

const money = (value: string | null): string => withDecimals(value, 2);

function printBooks({ postings, fees, flows, subclasses }: BooksData, quotaDecimals: number): void {
  const entries = [
    ...postings.map(({ kind, instrument, description, amount }) => [
      kind,
      description ?? instrument ?? '',
      money(amount),
    ]),
    ...fees.map(({ name, subclass, amount }) => [
      'FEE',
      subclass ? `${name}, ${subclass}` : name,
      money(new Decimal(amount).negated().toFixed()),
    ]),
    ...flows.map(({ kind, investor, quotas, amount }) => [
      kind,
      `${investor ?? 'unnamed'}, ${quotas} quotas`,
      money(amount),
    ]),
  ];
  if (entries.length > 0) {
    print();
    printTable(['Entry', 'For', 'Amount'], entries);
  }
  if (subclasses.length === 0) return;
  print();
  printTable(
    ['Subclass', 'NAV', 'Quotas', 'Quota'],
    subclasses.map(({ code, nav, quotasOutstanding, quota }) => [
      code,
      money(nav),
      quotasOutstanding,
      withDecimals(quota, quotaDecimals),
    ]),
  );
}

function printFund({ code, name, quotaDecimals, quota: published, valuation }: FundData): void {
  const { nodes } = valuation.positions;
  const origin = valuation.books ? 'its books rolled from' : 'its holdings of';
  print(`${code}: ${name}, on ${valuation.date}, with ${origin} ${valuation.holdingsDate}\n`);
  printTable(
    ['Instrument', 'Quantity', 'Price', 'Value', 'Method'],
    nodes.map(({ instrument, quantity, value, price }) => [
      instrument.code,
      quantity,
      withDecimals(price.value ?? null, 6),
      money(value),
      `${price.method ?? 'unpriced'}${price.isFallback ? ' (fallback)' : ''}`,
    ]),
  );
  print();
  printTable(
    ['Figure', 'Value'],
    [
      ['Cash', money(valuation.cash)],
      ['Receivables', money(valuation.receivables)],
      ['Payables', money(valuation.payables)],
      ['NAV', money(valuation.nav)],
      ['Quotas outstanding', valuation.quotasOutstanding],
      ['Quota', withDecimals(valuation.quota, quotaDecimals)],
      ...(published
        ? [[`Published quota, version ${published.version}`, withDecimals(published.value, quotaDecimals)]]
        : []),
    ],
  );
  if (valuation.books) printBooks(valuation.books, quotaDecimals);
  for (const warning of valuation.warnings) print(warning);
  for (const { instrument, price } of nodes)
    for (const warning of price.warnings ?? []) print(`${instrument.code}: ${warning}`);
  for (const { code: instrument, reason } of valuation.unpriced)
    print(`${instrument} has no price: ${reason}`);
}

export const navCommand = withStorageFlags(withValuationFlags(new Command('nav')))
  .description("show a fund's positions, NAV and quota on a day")
  .argument('<fund>', "the fund's code or CNPJ")
  .action((code: string, flags: StorageFlags & ValuationFlags) =>
    withStorage(
      flags,
      async ({ database }) => {
        const fund = await readFund(database, code, flags);
        if (flags.json) printJson(fund);
        else printFund(fund);
        if (fund.valuation.nav === null) process.exitCode = 1;
      },
      { mustExist: true },
    ),
  );
