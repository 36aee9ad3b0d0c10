import { FIRST_DAY, type Day } from '../../calendar/day.js';
import type { ReadLine } from '../../funds/custody/statement.js';
import { defineCreditSecurity } from '../../instruments/credit/define.js';
import { isCode } from '../../instruments/identifiers.js';
import type { Lot } from '../../instruments/lot.js';
import { ONE, round, ZERO, type Decimal } from '../../math/decimal.js';
import { Problems } from '../../math/refusal.js';
import {
  cnpjIn,
  creditPaper,
  federalBond,
  INDEX_CODES,
  isinIn,
  listedSecurity,
  named,
  signed,
  unitPrice,
  type Identity,
} from './identify.js';
import type { Element } from './xml-tree.js';

type Line = Omit<ReadLine, 'where' | 'section'>;
type Figures = Pick<Line, 'quantity' | 'price' | 'value'>;

const isinOf = (item: Element): string | undefined => isinIn(item.text('isin'));
const sideOf = (item: Element): string | undefined => item.text('classeoperacao')?.toUpperCase();
const isSold = (item: Element): boolean => sideOf(item) === 'V';
const money = (item: Element, name: string): Decimal => round(item.decimal(name), 2);
const heldQuantity = (item: Element): Decimal =>
  item.decimal('qtdisponivel').plus(item.decimalIfAny('qtgarantia') ?? ZERO);
const labelOf = (item: Element, ...names: string[]): string =>
  named(...names.map((name) => item.text(name))).label;

function figures(item: Element, units: Decimal, amount: Decimal, isShort = isSold(item)): Figures {
  const [quantity, value] = [signed(units, isShort), signed(amount, isShort)];
  return { quantity, value, price: unitPrice(quantity, item.decimalIfAny('puposicao'), value) };
}

function held(item: Element, isShort?: boolean): Figures {
  return figures(
    item,
    heldQuantity(item),
    money(item, 'valorfindisp').plus(item.moneyOrZero('valorfinemgar')),
    isShort,
  );
}

function lotOf(item: Element, date: Day): Lot | undefined {
  const [purchaseDate, purchasePrice] = [item.dayIfAny('dtoperacao'), item.decimalIfAny('pucompra')];
  if (!purchaseDate || purchaseDate > date || !purchasePrice?.gt(0)) return undefined;
  return { purchaseDate, purchasePrice, heldToMaturity: item.text('caracteristica')?.toUpperCase() === 'V' };
}

/** A repo is a contract of its own, whose code holds its terms. The bond is only its collateral. */
function repo(item: Element, deal: Element): Line {
  const borrowing = deal.text('classecomp')?.toUpperCase() === 'V';
  const [startDate, maturity] = [item.day('dtoperacao'), deal.dayIfAny('dtretorno')];
  const index = INDEX_CODES.get(deal.text('indexadorcomp') ?? '');
  const [faceValue, rate, percent] = [
    item.decimalIfAny('pucompra'),
    deal.decimalIfAny('txoperacao'),
    deal.decimalIfAny('perindexcomp'),
  ];
  const collateral = item.name === 'titpublico' ? 'PUBLIC' : 'PRIVATE';
  const indexPercent = index === 'FIXED' ? undefined : percent?.toFixed();
  const { label } = named(
    ...[startDate, maturity].map((day) => day?.replaceAll('-', '')),
    index === 'FIXED' ? undefined : `${index ?? ''}${indexPercent ?? ''}`,
    rate?.toFixed(),
    faceValue?.toFixed(),
  );
  const code = `REPO${collateral === 'PUBLIC' ? '' : '-P'}${borrowing ? '-B' : ''}-${label}`;
  const defined = new Problems().check(code, () =>
    defineCreditSecurity({
      code,
      name: `Repo from ${startDate} to ${maturity ?? ''}`,
      kind: 'REPO',
      issuer: 'Counterparty not stated',
      startDate,
      maturity,
      faceValue: faceValue?.toFixed(),
      index,
      indexPercent,
      rate: rate?.toFixed(),
      repo: { collateral, borrowing },
    }),
  );
  const described = defined && { ...defined, effectiveFrom: FIRST_DAY };
  return { ...held(item, borrowing), label: code, names: isCode(code) ? [code] : [], described };
}

function bond(identify: (item: Element) => Identity): (item: Element, date: Day) => Line {
  return (item, date) => {
    const deal = item.all('compromisso').find((found) => found.text('dtretorno') ?? found.text('classecomp'));
    return deal ? repo(item, deal) : { ...identify(item), ...held(item), lot: lotOf(item, date) };
  };
}

function paper(item: Element): Identity {
  const isDebenture = item.name === 'debenture';
  return creditPaper({
    isin: isinOf(item),
    code: item.text(isDebenture ? 'coddeb' : 'codativo'),
    kind: isDebenture ? 'DEBENTURE' : undefined,
    maturity: item.dayIfAny('dtvencimento'),
    issuerCnpj: cnpjIn(item.text('cnpjemissor')),
    index: item.text('indexador'),
  });
}

/** Nothing in the line is a code of ours. An ISIN there is its underlying's. */
function contract(quantity: string | undefined, value: string, ...labels: string[]): (item: Element) => Line {
  return (item) => {
    const isShort = item.name.startsWith('opcoes') && isSold(item);
    const units = quantity ? item.decimal(quantity) : ONE;
    return {
      names: [],
      label: labelOf(item, ...labels),
      ...figures(item, units, money(item, value), isShort),
    };
  };
}

const ticker = (item: Element): string => `${item.text('ativo') ?? ''}${item.text('serie') ?? ''}`;

/** Each section that holds assets, with how to read one of its lines. */
export const SECTIONS = new Map(
  Object.entries<(item: Element, date: Day) => Line>({
    titpublico: bond((item) =>
      federalBond(isinOf(item), item.text('codativo'), item.dayIfAny('dtvencimento')),
    ),
    titprivado: bond(paper),
    debenture: bond(paper),
    acoes: (item) => ({ ...listedSecurity(isinOf(item), item.text('codativo')), ...held(item) }),
    cotas(item) {
      const [quantity, price] = [heldQuantity(item), item.decimal('puposicao')];
      const identity = named(isinOf(item), cnpjIn(item.text('cnpjfundo')));
      const label = identity.label || labelOf(item, 'cnpjfundo');
      return { ...identity, label, quantity, price, value: round(quantity.times(price), 2) };
    },
    // The adjustment carries its own sign.
    futuros: (item) => ({
      ...named(ticker(item)),
      isListed: false,
      quantity: signed(item.decimal('quantidade'), isSold(item)),
      value: money(item, 'vlajuste'),
    }),
    opcoesacoes: (item) => ({
      ...named(item.text('codativo')),
      isListed: false,
      ...figures(item, item.decimal('qtdisponivel'), money(item, 'valorfinanceiro')),
    }),
    swap: (item) => ({
      ...named(item.text('idinternoativo')),
      isListed: false,
      label: labelOf(item, 'idinternoativo', 'dtoperacao', 'dtvencimento', 'vlnotional'),
      ...figures(item, ONE, money(item, 'vlmercadoativo').minus(money(item, 'vlmercadopassivo')), false),
    }),
    opcoesderiv: contract('quantidade', 'valorfinanceiro', 'ativo', 'serie', 'callput', 'precoexercicio'),
    opcoesflx: contract('quantidade', 'valorfinanceiro', 'ativo', 'callput', 'dtexercicio', 'precoexercicio'),
    opcoesmoedasotc: contract('quantidade', 'valorfinanceiro', 'codoper', 'callput', 'dtvencimento'),
    termorv: contract(
      'quantidade',
      'valorfinanceiro',
      'ativo',
      'classeoperacao',
      'dtoperacao',
      'dtvencimento',
    ),
    termorf: contract('qtd', 'valorfin', 'isin', 'classeoperacao', 'dtoper', 'dtvencimento'),
    forwardsmoedas: contract(undefined, 'valorfinanceiro', 'moedaativa', 'dtvencimento', 'taxa', 'notional'),
    imoveis: contract(undefined, 'valorcontabil', 'cep', 'numero', 'matricula', 'complemento'),
    participacoes: contract(undefined, 'valorfinanceiro', 'cnpjpart'),
    fidc: contract(undefined, 'valorfinanceiro'),
  }),
);

/** What the fund borrowed is not its own, and adds nothing to the NAV. */
export const isBorrowed = (item: Element): boolean => sideOf(item) === 'T';
