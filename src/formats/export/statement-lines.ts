import type { Day } from '../../calendar/day.js';
import type { PortfolioLine } from '../../funds/performance/portfolio.js';
import { indexOf } from '../../funds/performance/allocation.js';
import { hasContract, type CreditContract } from '../../instruments/credit/terms.js';
import { contractMonthCode } from '../../instruments/contract-month.js';
import { futureExpiry } from '../../market/contracts.js';
import type { Snapshot } from '../../market/snapshot.js';
import { groupBy } from '../../math/collections.js';
import { Decimal, round, ZERO } from '../../math/decimal.js';
import { INDEX_CODES, SELIC_CODES } from '../custody/identify.js';
import type { Elements } from './xml.js';

export const NO_ISIN = '*'.repeat(12);
export const NO_CNPJ = '0'.repeat(14);
const NOT_A_HEDGE = { hedge: 'N', tphedge: '0' };
const INDEX_NAMES = groupBy(INDEX_CODES, ([, index]): string => index);

export const compactDay = (day: Day): string => day.replaceAll('-', '');
export const money = (amount: Decimal): string => amount.toFixed(2);
export const units = (quantity: Decimal): string => round(quantity, 9).toFixed();
const unitPrice = (price: Decimal): string => round(price, 12).toFixed();
const percent = (text: Decimal | string | undefined): string => round(new Decimal(text ?? 0), 2).toFixed();

/** A code that is too long ends in a tilde, so that it is never taken for another. */
const fitted = (code: string, length: number): string =>
  code.length > length ? `${code.slice(0, length - 1)}~` : code;

/** The layout's sections, in its order. */
export const SECTION_ORDER = [
  'titpublico',
  'titprivado',
  'debenture',
  'acoes',
  'opcoesacoes',
  'futuros',
  'caixa',
  'cotas',
] as const;

export interface WrittenLine {
  section: (typeof SECTION_ORDER)[number];
  elements: Elements;
  /** What a reader will add up for it. */
  value: Decimal;
}

/** The layout writes a short position without a sign, under the class V. A long one keeps the sign of its value. */
function sideOf({ quantity, value }: PortfolioLine): {
  size: string;
  amount: string;
  classeoperacao: string;
} {
  const isShort = quantity.lt(0);
  return {
    size: units(quantity.abs()),
    amount: money(isShort ? value.negated() : value),
    classeoperacao: isShort ? 'V' : 'C',
  };
}

function repoDeal({ repo, maturity, index, indexPercent, rate }: CreditContract): Elements | undefined {
  return (
    repo && {
      dtretorno: compactDay(maturity ?? ''),
      puretorno: '0',
      indexadorcomp: INDEX_NAMES.get(index)?.[0]?.[0] ?? 'OUT',
      perindexcomp: percent(indexPercent),
      txoperacao: percent(rate),
      classecomp: repo.borrowing ? 'V' : 'C',
    }
  );
}

function bond(line: PortfolioLine, date: Day, names: Elements): Elements {
  const { price, lot } = line;
  const { isin, terms } = price.instrument;
  const contract = terms.family === 'CREDIT_SECURITY' && hasContract(terms) ? terms : undefined;
  const repo = contract?.repo && contract;
  const { size, amount, classeoperacao } = sideOf(line);
  const purchase = repo ? { purchaseDate: repo.startDate, purchasePrice: new Decimal(repo.faceValue) } : lot;
  const maturity = 'maturity' in terms ? terms.maturity : null;
  return {
    isin: isin ?? NO_ISIN,
    ...names,
    dtemissao: compactDay(
      ('startDate' in terms ? terms.startDate : undefined) ?? purchase?.purchaseDate ?? date,
    ),
    dtoperacao: compactDay(purchase?.purchaseDate ?? date),
    dtvencimento: maturity ? compactDay(maturity) : 'coddeb' in names ? '00000000' : '29991231',
    cnpjemissor:
      terms.family === 'FEDERAL_BOND'
        ? undefined
        : (('issuerCnpj' in terms ? terms.issuerCnpj : undefined) ?? NO_CNPJ),
    qtdisponivel: size,
    qtgarantia: '0',
    pucompra: unitPrice(purchase?.purchasePrice ?? ZERO),
    puvencimento: '0',
    puposicao: unitPrice(price.value),
    puemissao: unitPrice(new Decimal(contract?.faceValue ?? 0)),
    principal: money(round(purchase?.purchasePrice.times(size) ?? ZERO, 2)),
    tributos: '0',
    valorfindisp: amount,
    valorfinemgar: '0',
    coupom: percent(contract?.rate),
    indexador: INDEX_NAMES.get(indexOf(price.instrument))?.[0]?.[0] ?? 'OUT',
    percindex: percent(contract?.indexPercent ?? '100'),
    caracteristica: lot?.heldToMaturity ? 'V' : 'N',
    compromisso: repo && repoDeal(repo),
    classeoperacao,
  };
}

/** One position in its section. What has none, or lacks what its own needs, goes under titprivado with its code. */
export function statementLine(market: Snapshot, line: PortfolioLine, date: Day): WrittenLine {
  const { price, quantity, value } = line;
  const { code, terms } = price.instrument;
  const isin = price.instrument.isin ?? NO_ISIN;
  const { size, amount, classeoperacao } = sideOf(line);
  const puposicao = unitPrice(price.value);
  const under = (section: WrittenLine['section'], elements: Elements): WrittenLine => ({
    section,
    elements,
    value,
  });

  if (terms.family === 'FEDERAL_BOND')
    return under('titpublico', bond(line, date, { codativo: SELIC_CODES[terms.kind] }));
  if (terms.family === 'CREDIT_SECURITY' && terms.kind === 'DEBENTURE')
    return under(
      'debenture',
      bond(line, date, { coddeb: fitted(code, 12), debconv: 'N', debpartlucro: 'N', SPE: 'N' }),
    );
  if (terms.family === 'LISTED_SECURITY')
    return under('acoes', {
      isin,
      codativo: fitted(code, 20),
      qtdisponivel: size,
      lote: '1',
      qtgarantia: '0',
      valorfindisp: amount,
      valorfinemgar: '0',
      tributos: '0',
      puposicao,
      percprovcred: '0',
      tpconta: '1',
      classeoperacao,
    });
  if (terms.family === 'OPTION')
    return under('opcoesacoes', {
      isin,
      codativo: fitted(code, 20),
      ativobase: fitted(terms.underlying, 20),
      qtdisponivel: size,
      valorfinanceiro: amount,
      precoexercicio: terms.strike,
      dtvencimento: compactDay(terms.expiry),
      classeoperacao,
      tributos: '0',
      puposicao,
      premio: money(round(line.lot?.purchasePrice.times(size) ?? ZERO, 2)),
      tpconta: '1',
      ...NOT_A_HEDGE,
    });
  if (terms.family === 'FUTURE')
    return under('futuros', {
      isin,
      ativo: terms.contract,
      cnpjcorretora: NO_CNPJ,
      serie: contractMonthCode(terms.month),
      quantidade: size,
      vltotalpos: money(round(price.value.times(price.margined?.pointValue ?? 1).times(size), 2)),
      tributos: '0',
      dtvencimento: compactDay(futureExpiry(market, terms, date)),
      vlajuste: money(value),
      classeoperacao,
      ...NOT_A_HEDGE,
    });
  if (terms.family === 'FUND_QUOTA' && terms.cnpj && !terms.subclass) {
    const elements = {
      isin,
      cnpjfundo: terms.cnpj,
      qtdisponivel: units(quantity),
      qtgarantia: '0',
      puposicao,
      tributos: '0',
    };
    return { section: 'cotas', elements, value: round(round(quantity, 9).times(puposicao), 2) };
  }
  return under('titprivado', bond(line, date, { codativo: fitted(code, 18) }));
}
