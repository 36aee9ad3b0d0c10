import { invalidInput, Problems } from '../../math/refusal.js';
import type { FamilyRules } from '../family-rules.js';
import { normalizeCode, parseCnpj, parseCode, parseLabel } from '../identifiers.js';
import { ifGiven, needed, type Given } from './given.js';

export const FUND_KINDS = {
  OPEN: 'An open-ended fund, which has a quota every business day.',
  CLOSED: 'Any other closed-ended fund.',
  FIDC: 'A receivables fund.',
  FII: 'A real-estate fund that is not listed.',
  FIP: 'A private equity fund.',
} as const;
export type FundKind = keyof typeof FUND_KINDS;

/** A quota of a Brazilian fund that is not listed. */
export interface FundQuotaTerms {
  family: 'FUND_QUOTA';
  kind: FundKind;
  cnpj?: string;
  /** CVM's identifier of the subclass. */
  subclass?: string;
  /** The code of a fund on this platform. */
  platformFund?: string;
}

export interface FundQuotaInput {
  kind: FundKind;
  cnpj?: Given<string>;
  subclass?: Given<string>;
  platformFund?: Given<string>;
}

const CNPJ_CODE = /^([A-Z0-9]{2}\.?[A-Z0-9]{3}\.?[A-Z0-9]{3}\/?[A-Z0-9]{4}-?\d{2})(?:\/(.+))?$/;
const PLATFORM_CODE = /^FUND:(.+)$/;

/** The key under which CVM's quotas are kept. */
export function cvmKeyOf({ cnpj, subclass }: Pick<FundQuotaTerms, 'cnpj' | 'subclass'>): string | undefined {
  return cnpj && subclass ? `${cnpj}/${subclass}` : cnpj;
}

/** What it would be called on this platform. A class's CNPJ does not tell which of its subclasses a fund here is. */
export function platformFundOf({ platformFund, subclass, cnpj }: FundQuotaTerms): string | undefined {
  return platformFund ?? (subclass ? undefined : cnpj);
}

/** A CNPJ, with or without punctuation and a /SUBCLASS, or FUND:CODE. Every spelling gives the same code. */
export function fundQuotaFromCode(
  text: string,
): { code: string; name: string; terms: FundQuotaTerms } | undefined {
  const platformFund = PLATFORM_CODE.exec(text)?.[1];
  if (platformFund)
    return {
      code: text,
      name: `Quota of ${platformFund}`,
      terms: { family: 'FUND_QUOTA', kind: 'OPEN', platformFund },
    };
  const [, digits, subclass] = CNPJ_CODE.exec(text) ?? [];
  const cnpj = digits && new Problems().check(text, () => parseCnpj(digits));
  if (!cnpj) return undefined;
  const code = subclass ? `${cnpj}/${subclass}` : cnpj;
  return { code, name: `Quota of ${code}`, terms: { family: 'FUND_QUOTA', kind: 'OPEN', cnpj, subclass } };
}

export function fundQuotaTerms(code: string, input: FundQuotaInput): FundQuotaTerms {
  const implied = fundQuotaFromCode(normalizeCode(code))?.terms;
  const terms: FundQuotaTerms = {
    family: 'FUND_QUOTA',
    kind: input.kind,
    cnpj: ifGiven(input.cnpj, parseCnpj) ?? implied?.cnpj,
    subclass: ifGiven(input.subclass, (text) => parseCode(text, 'subclass')) ?? implied?.subclass,
    platformFund:
      ifGiven(input.platformFund, (text) => normalizeCode(parseLabel(text, "fund's code"))) ??
      implied?.platformFund,
  };
  if (terms.subclass) needed(terms.cnpj, 'a cnpj', 'a subclass');
  if (
    implied?.cnpj
      ? cvmKeyOf(implied) !== cvmKeyOf(terms)
      : implied && implied.platformFund !== terms.platformFund
  )
    throw invalidInput(`the code ${normalizeCode(code)} names another fund than the rest of its terms`);
  return terms;
}

export const FUND_QUOTA_RULES: FamilyRules<FundQuotaTerms, 'OPEN_FUND' | 'CLOSED_FUND'> = {
  assetClass: ({ kind }) => (kind === 'OPEN' ? 'OPEN_FUND' : 'CLOSED_FUND'),
  fromCode: fundQuotaFromCode,
};
