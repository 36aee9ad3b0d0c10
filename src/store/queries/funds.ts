import type { Fund } from '../../funds/fund.js';
import { normalizeCode, stripCnpjPunctuation } from '../../instruments/identifiers.js';
import { present } from '../../math/collections.js';
import { notFound, quoted, type Refusal } from '../../math/refusal.js';
import type { FundRow } from '../entities/funds.js';
import { defineQuery, inKeyOrder, type Scope } from '../query.js';
import type { View } from '../view.js';

export const fundById = defineQuery<number, Fund | undefined>(async ({ sql }, ids) =>
  inKeyOrder(ids, await sql.rows<FundRow>('SELECT * FROM fund WHERE id = ANY($1)', [ids]), ({ id }) => id),
);

/** By code, in any letter case, or else by CNPJ, with or without punctuation. */
export const fundByCode = defineQuery<string, Fund | undefined>(async ({ sql, revision }, texts) => {
  const [codes, cnpjs] = [texts.map(normalizeCode), texts.map(stripCnpjPunctuation)];
  const rows = await sql.rows<FundRow>(
    'SELECT * FROM fund WHERE (normalized_code = ANY($1) OR cnpj = ANY($2)) AND revision <= $3',
    [codes, cnpjs, revision],
  );
  const byCnpj = inKeyOrder(cnpjs, rows, ({ cnpj }) => cnpj);
  return inKeyOrder(codes, rows, ({ normalizedCode }) => normalizedCode).map(
    (fund, index) => fund ?? byCnpj[index],
  );
});

export function noSuchFund(code: string): Refusal {
  return notFound(`there is no fund with the code or CNPJ ${quoted(code)}`);
}

export async function requireFund(view: View, code: string): Promise<Fund> {
  const fund = await view.load(fundByCode, code);
  if (!fund) throw noSuchFund(code);
  return fund;
}

/** Those of one administrator, those with these normalised codes, or (null) all. In order of code. */
export const fundsInScope = defineQuery<
  { administrator?: string | undefined; funds?: readonly string[] | undefined } | null,
  readonly Fund[]
>(({ sql, revision }, scopes) =>
  Promise.all(
    scopes.map((scope) =>
      sql.rows<FundRow>(
        `SELECT * FROM fund WHERE revision <= $1 AND ($2::text IS NULL OR administrator = $2)
         AND ($3::text[] IS NULL OR normalized_code = ANY($3)) ORDER BY normalized_code`,
        [revision, scope?.administrator ?? null, scope?.funds ?? null],
      ),
    ),
  ),
);

/** Which funds a list is of: part of a code, name or CNPJ, and (unless null) the only ids allowed. */
export interface FundFilter {
  search: string;
  ids: readonly number[] | null;
}

const ACCENTED = 'áàâãéêíóôõúüçÁÀÂÃÉÊÍÓÔÕÚÜÇ';
const PLAIN = 'aaaaeeiooouucaaaaeeiooouuc';
const folded = (expression: string): string => `lower(translate(${expression}, '${ACCENTED}', '${PLAIN}'))`;
const MATCHES = `revision <= $1 AND ($4::bigint[] IS NULL OR id = ANY($4)) AND ($2 = '' OR strpos(${folded("code || ' ' || name")}, ${folded('$2')}) > 0 OR ($3 <> '' AND strpos(cnpj, $3) > 0))`;
const searchParameters = (revision: number, { search, ids }: FundFilter): unknown[] => [
  revision,
  search.trim(),
  stripCnpjPunctuation(search),
  ids,
];

/** In order of code, starting after the code `after`. */
export function listFunds(
  { sql, revision }: Scope,
  filter: FundFilter,
  after: string,
  limit: number,
): Promise<Fund[]> {
  return sql.rows<FundRow>(
    `SELECT * FROM fund WHERE ${MATCHES} AND normalized_code > $5 ORDER BY normalized_code LIMIT $6`,
    [...searchParameters(revision, filter), normalizeCode(after), limit],
  );
}

export async function countFunds({ sql, revision }: Scope, filter: FundFilter): Promise<number> {
  const [row] = await sql.rows<{ count: number }>(
    `SELECT count(*) FROM fund WHERE ${MATCHES}`,
    searchParameters(revision, filter),
  );
  return present(row, 'a count').count;
}
