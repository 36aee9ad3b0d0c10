import type { ReadLine, ReadStatement } from '../../funds/custody/statement.js';
import { round, sum, type Decimal } from '../../math/decimal.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import {
  cnpjIn,
  creditPaper,
  federalBond,
  isinIn,
  listedSecurity,
  named,
  signed,
  unitPrice,
  type Identity,
} from './identify.js';
import { readTree, type Element } from './xml-tree.js';

const QUANTITY = 'AggtBal/Qty/Qty/Qty';

function otherId(balance: Element, type: RegExp): string | undefined {
  return balance
    .all('FinInstrmId/OthrId')
    .find((id) => type.test(id.text('Tp/Prtry') ?? id.text('Tp/Cd') ?? ''))
    ?.text('Id');
}

const sectionOf = (balance: Element): string =>
  otherId(balance, /^TABELA N.VEL 1$/i)?.toUpperCase() ?? 'OTHER';
const isShort = (balance: Element): boolean => balance.text('AggtBal/ShrtLngInd') === 'SHOR';

function amountAt(parent: Element, path: string): Decimal {
  const sign = parent.text(`${path}/Sgn`)?.toLowerCase();
  return signed(round(parent.decimal(`${path}/Amt`), 2), sign === 'false' || sign === '0');
}

const valueOf = (balance: Element): Decimal => amountAt(balance, 'AcctBaseCcyAmts/HldgVal');

function priceOf(balance: Element, type: string): Decimal | undefined {
  return balance
    .all('PricDtls')
    .find((details) => details.text('Tp/Cd') === type)
    ?.decimalIfAny('Val/Amt');
}

function breakdowns(balance: Element, ...types: string[]): Element[] {
  return balance
    .all('BalBrkdwn')
    .filter((part) => types.includes(part.text('SubBalTp/Cd') ?? part.text('SubBalTp/Prtry/Id') ?? ''));
}

/** The total is cut to five decimals, and the free and blocked parts that make it up are not. */
function quantityOf(balance: Element): Decimal {
  const total = balance.decimalIfAny(`${QUANTITY}/FaceAmt`) ?? balance.decimal(`${QUANTITY}/Unit`);
  const parts = sum(
    breakdowns(balance, 'AWAS', 'BLOK').flatMap((part) => part.decimalIfAny('Qty/Qty/Unit') ?? []),
  );
  return signed(parts.minus(total).abs().lt('0.00001') ? parts : total, isShort(balance));
}

function identityOf(balance: Element, section: string): Identity {
  const isin = isinIn(balance.text('FinInstrmId/ISIN'));
  const ticker = otherId(balance, /^TICKER$/i);
  const cnpj = cnpjIn(otherId(balance, /^CNPJ/i));
  const maturity = balance.dayIfAny('FinInstrmAttrbts/MtrtyDt');
  switch (section) {
    case 'SHAR':
      return named(isin, cnpj);
    case 'EQUI':
      return listedSecurity(isin, ticker);
    case 'GOVE':
      return federalBond(isin, otherId(balance, /SELI?C/i), maturity);
    case 'DEBE':
    case 'CORP':
      return creditPaper({
        isin,
        code: ticker,
        maturity,
        issuerCnpj: cnpj,
        kind: section === 'DEBE' ? 'DEBENTURE' : undefined,
      });
    case 'FUTU':
    case 'OPTN':
      return { ...named(ticker), isListed: false, label: named(ticker, isin).label };
    default:
      // The identifiers of a repo, a loan or a forward may be its underlying's.
      return { names: [], label: named(ticker, isin, maturity, balance.text('FinInstrmId/Desc')).label };
  }
}

function lineOf(balance: Element): ReadLine {
  const [section, quantity, value] = [sectionOf(balance), quantityOf(balance), valueOf(balance)];
  const price = section === 'FUTU' ? undefined : unitPrice(quantity, priceOf(balance, 'MRKT'), value);
  return { ...identityOf(balance, section), where: balance.where, section, quantity, price, value };
}

function readReport(report: Element, problems: Problems, warnings: string[]): ReadStatement {
  const accounts = report.all('BalForAcct');
  const fund = accounts.find((account) => otherId(account, /^N.vel de Fundo$/i) === 'CLASSE') ?? accounts[0];
  const quota = fund && priceOf(fund, 'NAVL');
  if (!fund || !quota)
    throw invalidInput("the fund's quota (BalForAcct, with a price of type NAVL) is missing");
  if (report.text('StmtGnlDtls/UpdTp/Cd') === 'DELT')
    throw invalidInput('it lists only changes (UpdTp is DELT): ask for the complete statement');
  const total = (type: string): Decimal =>
    round(sum(breakdowns(fund, type).map((part) => part.decimal('Qty/Qty/FaceAmt'))), 2).abs();
  const lines = report
    .all('SubAcctDtls/BalForSubAcct')
    .flatMap((balance) => problems.check(balance.where, () => lineOf(balance)) ?? []);
  const unlisted =
    fund.text('AcctBaseCcyAmts/HldgVal/Amt') && valueOf(fund).minus(sum(lines.map(({ value }) => value)));
  if (unlisted && unlisted.times(100).gt(lines.length))
    warnings.push(
      `${report.where}: the assets listed fall R$ ${unlisted.toFixed(2)} short of its total of assets`,
    );
  const day = report.text('StmtGnlDtls/StmtDtTm/Dt') ? 'Dt' : 'DtTm';
  return {
    where: report.where,
    layout: '5.0',
    fund: { cnpj: cnpjIn(otherId(fund, /^CNPJ/i)) ?? null, name: fund.text('FinInstrmId/Desc') ?? '' },
    date: report.day(`StmtGnlDtls/StmtDtTm/${day}`),
    custodian: report.text('SfkpgAcct/Nm') ?? report.text('SfkpgAcct/Id') ?? null,
    nav: amountAt(report, 'AcctBaseCcyTtlAmts/TtlHldgsValOfStmt'),
    quota,
    quotasOutstanding: fund.decimal(`${QUANTITY}/Unit`),
    cash: sum(lines.filter(({ section }) => section === 'CASH').map(({ value }) => value)),
    receivables: total('RECE'),
    payables: total('PAYA'),
    lines: lines.filter(({ section }) => section !== 'CASH'),
  };
}

export const statement5: Format = {
  code: 'anbima-position-5.0',
  description: "a custodian's position statement, in ANBIMA's layout 5.0 (ISO 20022 semt.003)",
  detect: ({ text }) => /^\s*</.test(text) && /<(?:[\w.-]{1,40}:)?SctiesBalAcctgRpt[\s>]/.test(text),
  async *read(file) {
    const problems = new Problems();
    const warnings: string[] = [];
    const reports = (await readTree(file)).find(/^SctiesBalAcctgRpt$/);
    if (reports.length === 0) throw unreadable('it lists no fund');
    const statements = reports.flatMap(
      (report) => problems.check(report.where, () => readReport(report, problems, warnings)) ?? [],
    );
    problems.throwIfAny();
    yield { statements, warnings };
  },
};
