import { parseCnpj, stripCnpjPunctuation } from '../../instruments/identifiers.js';
import { round, sum, type Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import type { FundSettings } from '../fund.js';
import type { Portfolio } from '../performance/portfolio.js';

const SIGNIFICANT_PERCENT = 20;

export interface SignificantHolder {
  /** A CPF or a CNPJ. */
  taxId: string;
  percent: Decimal;
}

/** What CVM is told of one fund each day. */
export interface DailyFigures {
  cnpj: string;
  total: Decimal;
  quota: Decimal;
  nav: Decimal;
  subscriptions: Decimal;
  redemptions: Decimal;
  outflows: Decimal;
  liquidAssets: Decimal;
  investors: number;
  holders: readonly SignificantHolder[];
}

type FromBooks = 'subscriptions' | 'redemptions' | 'investors' | 'holders';

/** What only the administrator knows. A fund's own books give the optional ones. */
export type DailyDetails = Pick<DailyFigures, 'outflows' | 'liquidAssets'> & {
  [K in FromBooks]?: DailyFigures[K] | null | undefined;
};

function cpfDigit(body: string): number {
  const total = Array.from(body, Number).reduce(
    (sofar, digit, index) => sofar + digit * (body.length + 1 - index),
    0,
  );
  return ((total * 10) % 11) % 10;
}

function parseTaxId(text: string): string {
  const id = stripCnpjPunctuation(text);
  if (/^[A-Z0-9]{12}\d\d$/.test(id)) return parseCnpj(id);
  const first = `${id.slice(0, 9)}${cpfDigit(id.slice(0, 9))}`;
  if (/^\d{11}$/.test(id) && !/^(\d)\1+$/.test(id) && id === `${first}${cpfDigit(first)}`) return id;
  throw invalidInput(
    `the holder ${quoted(text)} is not a valid CPF or CNPJ: list the large holders in holders`,
  );
}

function known<T>(value: T | null | undefined, name: string): T {
  if (value == null) throw invalidInput(`${name} is not in its books, so it must be given`);
  return value;
}

function amount(value: Decimal | null | undefined, name: string): Decimal {
  const found = known(value, name);
  if (found.lt(0) || found.decimalPlaces() > 2)
    throw invalidInput(`${name} must be in whole centavos and not negative, got ${found.toFixed()}`);
  return found;
}

/** @param worth what each investor's quotas are worth, if the books name them all */
export function dailyFigures(
  { cnpj }: FundSettings,
  { nav, quota, lines, cash, books }: Portfolio,
  worth: ReadonlyMap<string, Decimal> | undefined,
  details: DailyDetails,
): DailyFigures {
  if (cnpj === null) throw invalidInput('it has no CNPJ');
  const flowed = (isIn: boolean): Decimal | undefined =>
    books &&
    sum(
      books.flows.filter(({ kind }) => (kind === 'SUBSCRIPTION') === isIn).map((flow) => flow.amount.abs()),
    );
  const allWorth = sum(worth?.values() ?? []);
  const large =
    worth &&
    [...worth]
      .map(([taxId, value]) => ({ taxId, percent: round(value.times(100).div(allWorth), 4) }))
      .filter(({ percent }) => percent.gte(SIGNIFICANT_PERCENT));
  const investors = known(details.investors ?? books?.investors, 'investors');
  const holders = known(details.holders ?? large, 'holders').map(({ taxId, percent }) => ({
    taxId: parseTaxId(taxId),
    percent,
  }));
  if (investors < holders.length)
    throw invalidInput(`investors is ${investors}, and ${holders.length} holders are listed`);
  if (
    holders.some(({ percent }) => percent.lte(0)) ||
    sum(holders.map(({ percent }) => percent)).gt('100.001')
  )
    throw invalidInput("the holders' percentages must be above zero, and add up to 100 at most");
  return {
    cnpj,
    total: sum(lines.map(({ value }) => value)).plus(cash),
    quota,
    nav,
    subscriptions: amount(details.subscriptions ?? flowed(true), 'subscriptions'),
    redemptions: amount(details.redemptions ?? flowed(false), 'redemptions'),
    outflows: amount(details.outflows, 'outflows'),
    liquidAssets: amount(details.liquidAssets, 'liquidAssets'),
    investors,
    holders,
  };
}
