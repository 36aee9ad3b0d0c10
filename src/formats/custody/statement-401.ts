import type { ReadStatement } from '../../funds/custody/statement.js';
import { round, sum } from '../../math/decimal.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { cnpjIn } from './identify.js';
import { isBorrowed, SECTIONS } from './lines-401.js';
import { readTree, type Element } from './xml-tree.js';

/** Balances, and what is listed only for information. */
const NOT_ASSETS = [
  'header',
  'caixa',
  'provisao',
  'despesas',
  'outrasdespesas',
  'corretagem',
  'partplanprev',
];

function provisionSign(item: Element): 1 | -1 {
  const side = item.text('credeb')?.toUpperCase() ?? '';
  if (side !== 'C' && side !== 'D') throw invalidInput(`credeb must be C or D, got ${quoted(side)}`);
  return side === 'C' ? 1 : -1;
}

function readFund(fund: Element, problems: Problems): ReadStatement | undefined {
  const [header] = fund.all('header');
  const each = <T>(items: Element[], read: (item: Element) => T | undefined): T[] =>
    items.flatMap((item) => problems.check(item.where, () => read(item)) ?? []);
  return problems.check((header ?? fund).where, () => {
    if (!header) throw invalidInput('header is missing');
    const date = header.day('dtposicao');
    const lines = each(
      fund.children.filter((item) => item.children.length > 0 && !isBorrowed(item)),
      (item) => {
        const line = SECTIONS.get(item.name)?.(item, date);
        return line && { ...line, where: item.where, section: item.name };
      },
    );
    const claims = [
      ...each(fund.all('provisao'), (item) => round(item.decimal('valor'), 2).times(provisionSign(item))),
      ...['vlcotasemitir', 'vlcotasresgatar'].map((name) => header.moneyOrZero(name).negated()),
    ];
    return {
      where: header.where,
      layout: '4.01',
      fund: { cnpj: cnpjIn(header.text('cnpj')) ?? null, name: header.text('nome') ?? '' },
      date,
      custodian: header.text('nomecustodiante') ?? cnpjIn(header.text('cnpjcustodiante')) ?? null,
      nav: header.decimal('patliq'),
      quota: header.decimal('valorcota'),
      quotasOutstanding: header.decimal('quantidade'),
      cash: sum(each(fund.all('caixa'), (item) => round(item.decimal('saldo'), 2))),
      receivables: sum(claims.filter((claim) => claim.gt(0))),
      payables: sum(claims.filter((claim) => claim.lt(0))).abs(),
      lines,
    };
  });
}

function warningsOn(fund: Element): string[] {
  const cnpj = fund.text('header/cnpj') ?? '';
  const unknown = fund.children.filter(({ name }) => !SECTIONS.has(name) && !NOT_ASSETS.includes(name));
  return [
    ...(/[1-9]/.test(cnpj) && !cnpjIn(cnpj)
      ? [`${fund.where}: ${quoted(cnpj)} is not a valid CNPJ, so the fund goes by its name`]
      : []),
    ...unknown.map(({ name }) => `the section ${quoted(name)} is not in the layout, and was not read`),
  ];
}

export const statement401: Format = {
  code: 'anbima-position-4.01',
  description: "a custodian's position statement, in ANBIMA's layout 4.01 (XML)",
  detect: ({ text }) => /^\s*</.test(text) && /<(?:[\w.-]{1,40}:)?arquivoposicao_4_01[\s>]/.test(text),
  async *read(file) {
    const root = await readTree(file);
    const [funds, portfolios] = [root.find(/^fundo$/), root.find(/^carteira$/)];
    const leftOut = 'managed portfolios (carteira) have no quota, and are not read';
    if (funds.length === 0)
      throw unreadable(`it lists no fund${portfolios.length > 0 ? `: ${leftOut}` : ''}`);
    const problems = new Problems();
    const statements = funds.flatMap((fund) => readFund(fund, problems) ?? []);
    problems.throwIfAny();
    yield {
      statements,
      warnings: [...funds.flatMap(warningsOn), ...(portfolios.length > 0 ? [leftOut] : [])],
    };
  },
};
