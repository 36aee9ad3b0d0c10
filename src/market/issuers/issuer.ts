import { FIRST_DAY, type Day } from '../../calendar/day.js';
import type { CreditSecurityTerms } from '../../instruments/credit/terms.js';
import { parseCnpj, parseText } from '../../instruments/identifiers.js';
import { groupBy } from '../../math/collections.js';
import { invalidInput, quoted, Refusal } from '../../math/refusal.js';
import { FactKind, type ReferenceFact } from '../reference-facts.js';
import type { Snapshot } from '../snapshot.js';
import { invalidData } from '../unavailable.js';
import { ISSUED_PAPERS } from './datasets.js';

/** Whoever owes a paper. For a CRI or CRA that is the debtor, not the securitiser. */
export interface Issuer {
  /** As in the curve ISSUER-BANCO-X and the subject ISSUER:BANCO-X. */
  code: string;
  name: string;
  cnpj: string | null;
  /** Other spellings, under which files and terms name it. */
  aliases: readonly string[];
  /** The code of its economic group. */
  group: string | null;
  /** The code of the issuers whose risk is like its own, such as LARGE-BANKS. */
  peerGroup: string | null;
  sector: string | null;
}

export const ISSUERS = new FactKind<Issuer>('issuer');

/** Leaves room for CURVE-ISSUER- within an observation's key. */
const MAX_CODE_LENGTH = 50;

/** "Açúcar União S/A" is ACUCAR-UNIAO-S-A. */
export function codeFromName(name: string): string {
  return wordsOf(name).join('-').slice(0, MAX_CODE_LENGTH).replace(/-$/, '');
}

function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toUpperCase()
      .match(/[A-Z0-9]+/g) ?? []
  );
}

/** Equal for names that differ only in case, accents, spaces and punctuation. */
export function nameKey(name: string): string {
  return wordsOf(name).join('').slice(0, 200);
}

export function parseName(text: string, what: string): string {
  const name = parseText(text, what);
  if (nameKey(name) === '') throw invalidInput(`the ${what} ${quoted(name)} needs a letter or a digit`);
  return name;
}

export type NewIssuer = { name: string; from?: Day | null | undefined } & {
  [K in Exclude<keyof Issuer, 'name'>]?: Issuer[K] | null | undefined;
};

export function issuerFact(input: NewIssuer): ReferenceFact<Issuer> {
  const name = parseName(input.name, "issuer's name");
  const codeOf = (text: string | null | undefined, what: string): string | null =>
    text == null ? null : codeFromName(parseName(text, what));
  const code = codeOf(input.code, "issuer's code") ?? codeFromName(name);
  return ISSUERS.fact(code, input.from ?? FIRST_DAY, {
    code,
    name,
    cnpj: input.cnpj == null ? null : parseCnpj(input.cnpj),
    aliases: (input.aliases ?? []).map((alias) => parseName(alias, 'alias')),
    group: codeOf(input.group, 'group'),
    peerGroup: codeOf(input.peerGroup, 'peer group'),
    sector: input.sector == null ? null : parseText(input.sector, 'sector'),
  });
}

export const spellingsOf = ({ code, name, aliases }: Issuer): string[] => [code, name, ...aliases];

/** The issuers that answer to each name. More than one is a mistake in the register. */
export function byNameKey(issuers: readonly Issuer[]): Map<string, Issuer[]> {
  const entries = issuers.flatMap((issuer) => keysOf(issuer).map((key) => ({ key, issuer })));
  return new Map(
    [...groupBy(entries, ({ key }) => key)].map(([key, found]) => [key, found.map(({ issuer }) => issuer)]),
  );
}

/** Refuses an issuer that answers to the name of another in `register`, which `byNameKey` made. */
export function checkDistinct(register: ReadonlyMap<string, readonly Issuer[]>, added: Issuer): void {
  const other = keysOf(added)
    .flatMap((key) => register.get(key) ?? [])
    .find(({ code }) => code !== added.code);
  if (other)
    throw new Refusal(
      'CONFLICT',
      `${added.code} shares a name, an alias or its CNPJ with the issuer ${other.code}`,
    );
}

export function registeredIssuers(market: Snapshot, date: Day): Issuer[] {
  return ISSUERS.all(market, date).map(({ body }) => body);
}

function answeringTo(market: Snapshot, name: string, date: Day): readonly Issuer[] {
  const register = market.memo(`issuers by name ${date}`, () => byNameKey(registeredIssuers(market, date)));
  return register.get(nameKey(name)) ?? [];
}

/** The issuer with this code, name, alias or CNPJ. One that is not registered is just its name. */
export function issuerNamed(market: Snapshot, name: string, date: Day): Issuer {
  const [issuer, other] = answeringTo(market, name, date);
  if (issuer && other)
    throw invalidData(
      `${quoted(name)} names both ${issuer.code} and ${other.code}: correct one of the two issuers`,
    );
  return (
    issuer ?? {
      code: codeFromName(name),
      name,
      cnpj: null,
      aliases: [],
      group: null,
      peerGroup: null,
      sector: null,
    }
  );
}

/** A paper's issuer, by the CNPJ in its terms or else by name. It answers to the terms' own spelling too. */
export function issuerOf(
  market: Snapshot,
  { issuer: name, issuerCnpj }: CreditSecurityTerms,
  date: Day,
): Issuer {
  const isRegistered = issuerCnpj !== undefined && answeringTo(market, issuerCnpj, date).length > 0;
  const issuer = issuerNamed(market, isRegistered ? issuerCnpj : name, date);
  return { ...issuer, cnpj: issuer.cnpj ?? issuerCnpj ?? null, aliases: [...issuer.aliases, name] };
}

export function membersOf(
  market: Snapshot,
  grouping: 'group' | 'peerGroup',
  code: string,
  date: Day,
): Issuer[] {
  return registeredIssuers(market, date).filter((issuer) => issuer[grouping] === code);
}

export function keysOf(issuer: Issuer): string[] {
  return [...new Set([...spellingsOf(issuer), issuer.cnpj ?? issuer.code].map(nameKey))];
}

/** The codes of the papers that name it, under any of its spellings. */
export function papersOf(market: Snapshot, issuer: Issuer): string[] {
  const papers = market.memo('papers by issuer', () =>
    groupBy(
      // The code of an issuer that is not registered may be its name cut short.
      market
        .read(ISSUED_PAPERS, null)
        .flatMap(({ code, issuer: name }) =>
          [name, codeFromName(name)].map((spelling) => ({ code, key: nameKey(spelling) })),
        ),
      ({ key }) => key,
    ),
  );
  return [
    ...new Set(
      keysOf(issuer)
        .flatMap((key) => papers.get(key) ?? [])
        .map(({ code }) => code),
    ),
  ].sort();
}

/** Registered, or named by a paper. */
export function isKnownIssuer(market: Snapshot, name: string, date: Day): boolean {
  return (
    answeringTo(market, name, date).length > 0 || papersOf(market, issuerNamed(market, name, date)).length > 0
  );
}
