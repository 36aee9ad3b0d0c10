import type { FundSettings } from '../../funds/fund.js';
import type { Portfolio } from '../../funds/performance/portfolio.js';
import type { Snapshot } from '../../market/snapshot.js';
import { groupBy } from '../../math/collections.js';
import { sum } from '../../math/decimal.js';
import type { Administrator } from '../../policy/administrator.js';
import {
  compactDay,
  money,
  NO_CNPJ,
  NO_ISIN,
  SECTION_ORDER,
  statementLine,
  units,
} from './statement-lines.js';
import type { ExportedFile } from './table.js';
import { xmlFile } from './xml.js';

const OTHER_PROVISION = '999';
const shortened = (name: string): string => Array.from(name).slice(0, 50).join('');

/** A fund's day in ANBIMA's layout 4.01. Its lines add up to the NAV to the centavo. */
export function writeStatement(
  market: Snapshot,
  fund: FundSettings,
  portfolio: Portfolio,
  parties: { administrator: Administrator; custodian?: string },
): ExportedFile {
  const { date, nav, cash, receivables, payables, books } = portfolio;
  const lines = market.map(portfolio.lines, (line) => statementLine(market, line, date));
  const assets = sum(lines.map(({ value }) => value));
  // The layout gives invested funds no value of their own, and readers round what we may truncate.
  const rounding = sum(portfolio.lines.map(({ value }) => value)).minus(assets);
  const claims = [
    ...(books?.openItems ?? [receivables, payables.negated()].map((amount) => ({ amount, date: null }))),
    { amount: rounding, date: null },
  ].filter(({ amount }) => !amount.isZero());
  const totalOf = (sign: number): string =>
    money(sum(claims.map(({ amount }) => amount.times(sign)).filter((amount) => amount.gt(0))));
  const sections = groupBy(
    [...lines, { section: 'caixa', elements: { tpconta: 'D', saldo: money(cash) } }],
    ({ section }) => section,
  );
  const fundo = {
    header: {
      isin: NO_ISIN,
      cnpj: fund.cnpj ?? NO_CNPJ,
      nome: shortened(fund.name),
      dtposicao: compactDay(date),
      nomeadm: shortened(parties.administrator.name),
      cnpjadm: parties.administrator.cnpj ?? NO_CNPJ,
      cnpjgestor: NO_CNPJ,
      nomecustodiante: parties.custodian,
      cnpjcustodiante: NO_CNPJ,
      valorcota: units(portfolio.quota),
      quantidade: units(portfolio.quotasOutstanding),
      patliq: money(nav),
      valorativos: money(assets.plus(cash)),
      valorreceber: totalOf(1),
      valorpagar: totalOf(-1),
      vlcotasemitir: '0',
      vlcotasresgatar: '0',
      tipofundo: '0',
    },
    ...Object.fromEntries(
      SECTION_ORDER.map((name) => [name, sections.get(name)?.map(({ elements }) => elements)]),
    ),
    provisao: claims.map(({ amount, date: due }) => ({
      codprov: OTHER_PROVISION,
      credeb: amount.gt(0) ? 'C' : 'D',
      dt: due ? compactDay(due) : '00000000',
      valor: money(amount.abs()),
    })),
  };
  return xmlFile(`statement-${fund.code}-${date}`, { name: 'arquivoposicao_4_01' }, { fundo });
}
