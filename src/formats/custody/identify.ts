import { FIRST_DAY, type Day } from '../../calendar/day.js';
import type { ReadLine } from '../../funds/custody/statement.js';
import { CREDIT_KINDS, type CreditKind } from '../../instruments/credit/kinds.js';
import type { CreditIndex } from '../../instruments/credit/terms.js';
import { federalBondCode, type FederalBondKind } from '../../instruments/federal-bond.js';
import {
  isCode,
  isIsin,
  normalizeCode,
  parseCnpj,
  stripCnpjPunctuation,
} from '../../instruments/identifiers.js';
import { instrumentFromCode } from '../../instruments/instrument.js';
import { looksLikeTicker, type ListedKind } from '../../instruments/listed-security.js';
import { Decimal, round } from '../../math/decimal.js';
import { Problems } from '../../math/refusal.js';

export type Identity = Pick<ReadLine, 'names' | 'described' | 'isListed' | 'label' | 'codeStart'>;
type Text = string | undefined;

/** Twelve asterisks stand for none. */
export function isinIn(text: Text): Text {
  const isin = normalizeCode(text ?? '');
  return isIsin(isin) && !/0{9}/.test(isin) ? isin : undefined;
}

/** The layout types it as a number, so leading zeros get lost. All zeros stand for none. */
export function cnpjIn(text: Text): Text {
  return new Problems().check('', () => parseCnpj(stripCnpjPunctuation(text ?? '').padStart(14, '0')));
}

export function named(...texts: Text[]): Identity {
  const given = [...new Set(texts.flatMap((text) => (text === undefined ? [] : normalizeCode(text))))];
  const codeStart = given.find((text) => /.~$/.test(text))?.slice(0, -1);
  return { names: given.filter(isCode), label: given.join('-'), codeStart };
}

/** The three characters of a Brazilian ISIN that say what it is. */
const typeIn = (isin: Text): string => (isin?.startsWith('BR') ? isin.slice(6, 9) : '');

export const SELIC_CODES: Record<FederalBondKind, string> = {
  LTN: '100000',
  NTN_F: '950199',
  LFT: '210100',
  NTN_B: '760199',
  NTN_B_PRINCIPAL: '760198',
  NTN_C: '770100',
};
const FEDERAL_KINDS = new Map<string, FederalBondKind>([
  ...Object.entries(SELIC_CODES).map(([kind, code]) => [code, kind as FederalBondKind] as const),
  ['760100', 'NTN_B'],
  ['LTN', 'LTN'],
  ['NTF', 'NTN_F'],
  ['LF1', 'LFT'],
  ['LFT', 'LFT'],
  ['NTB', 'NTN_B'],
  ['NTC', 'NTN_C'],
]);

/** A Selic code decides where there is one: a stripped coupon's ISIN looks like its bond's. */
export function federalBond(isin: Text, selicCode: Text, maturity: Day | undefined): Identity {
  const byIsin = isin?.startsWith('BRSTN') ? typeIn(isin) : '';
  const kind = FEDERAL_KINDS.get(selicCode && /^\d{6}$/.test(selicCode) ? selicCode : byIsin);
  const bond = kind && maturity && instrumentFromCode(federalBondCode(kind, maturity));
  if (!bond) return { ...named(isin), label: named(isin, selicCode, maturity).label };
  return { ...named(bond.code), described: { ...bond, isin: isin ?? null, effectiveFrom: FIRST_DAY } };
}

const LISTED_KINDS: [RegExp, ListedKind][] = [
  [/^ACN/, 'SHARE'],
  [/^(CDA|UNT)/, 'UNIT'],
  [/^BDR/, 'BDR'],
  [/^CTF/, 'LISTED_FUND'],
  [/^D\d/, 'RIGHT'],
  [/^R\d/, 'RECEIPT'],
];

export function listedSecurity(isin: Text, ticker: Text): Identity {
  const code = normalizeCode(ticker ?? '');
  const kind = LISTED_KINDS.find(([type]) => type.test(typeIn(isin)))?.[1] ?? 'OTHER';
  const terms = { family: 'LISTED_SECURITY', kind } as const;
  return {
    ...named(ticker, isin),
    isListed: true,
    described: looksLikeTicker(code)
      ? { code, isin: isin ?? null, name: code, terms, effectiveFrom: FIRST_DAY }
      : undefined,
  };
}

/** The layout's names for indexes. */
export const INDEX_CODES = new Map<string, CreditIndex>([
  ['PRE', 'FIXED'],
  ['DI1', 'CDI'],
  ['CDI', 'CDI'],
  ['SEL', 'SELIC'],
  ['IAP', 'IPCA'],
  ['ICA', 'IPCA'],
  ['IGM', 'IGPM'],
  ['IGD', 'IGPDI'],
  ['INP', 'INPC'],
  ['TR', 'TR'],
]);

// B3's codes for bank paper start with the kind. Those of a CRI are a year, a month's letter and a number.
const KIND_IN_CODE = /^(CDB|RDB|DPGE|LFSC|LFSN|LFS|LF|LIG|LCA|LCI|CCB|CRA)[A-Z]?\d/;
const KIND_IN_ISIN = new Map<string, CreditKind>([
  ['DBS', 'DEBENTURE'],
  ['DBO', 'DEBENTURE'],
  ['DBP', 'DEBENTURE'],
  ['CRI', 'CRI'],
  ['CRA', 'CRA'],
  ['NPM', 'PROMISSORY_NOTE'],
  ['LFI', 'LF'],
]);

export interface PaperDetails {
  isin: Text;
  code: Text;
  maturity: Day | undefined;
  kind?: CreditKind | undefined;
  issuerCnpj?: Text;
  index?: Text;
}

/** A statement gives no schedule, so the paper is only named: a published PU, or terms registered later, price it. */
export function creditPaper({ isin, maturity, issuerCnpj, ...details }: PaperDetails): Identity {
  // Some custodians write only the kind, such as CDB, which tells no paper from another.
  const own = normalizeCode(details.code ?? '') in CREDIT_KINDS ? undefined : details.code;
  const isRegistrable = /\d/.test(own ?? '');
  const identity = { ...(isRegistrable ? named(own, isin) : named(isin, own)), isListed: false };
  const [code] = identity.names;
  const kind =
    details.kind ??
    (KIND_IN_CODE.exec(code ?? '')?.[1] as CreditKind | undefined) ??
    KIND_IN_ISIN.get(typeIn(isin));
  if (!code) return { ...identity, label: named(details.code, issuerCnpj, maturity).label };
  if (!kind || !(isRegistrable || isin)) return identity;
  const terms = {
    family: 'CREDIT_SECURITY',
    kind,
    issuer: issuerCnpj ?? isin?.slice(2, 6) ?? `Issuer of ${code}`,
    issuerCnpj,
    maturity: maturity ?? null,
    index: INDEX_CODES.get(details.index ?? ''),
    whyNoTerms: "only a custodian's statement names it",
  } as const;
  const name = `${kind.replace('_', ' ')} ${code}`;
  return { ...identity, described: { code, isin: isin ?? null, name, terms, effectiveFrom: FIRST_DAY } };
}

/**
 * The price of one unit that is behind a line's value. That is the printed one, unless it is for a lot of
 * several, in points, or before a provision.
 */
export function unitPrice(
  quantity: Decimal,
  printed: Decimal | undefined,
  value: Decimal,
): Decimal | undefined {
  if (quantity.isZero()) return printed;
  const slack = quantity.abs().times('1e-6').plus('0.02');
  return printed?.times(quantity).minus(value).abs().lte(slack) ? printed : round(value.div(quantity), 10);
}

export const signed = (amount: Decimal, isNegative: boolean): Decimal =>
  isNegative ? new Decimal(0).minus(amount.abs()) : amount;
