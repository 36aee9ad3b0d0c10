import type { Fund } from '../../funds/fund.js';
import { normalizeCode, stripCnpjPunctuation } from '../../instruments/identifiers.js';
import { present } from '../../math/collections.js';
import { notFound, quoted } from '../../math/refusal.js';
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

export async function requireFund(view: View, code: string): Promise<Fund> {
  const fund = await view.load(fundByCode, code);
  if (!fund) throw notFound(`there is no fund with the code or CNPJ ${quoted(code)}`);
  return fund;
}

const ACCENTED = 'áàâãéêíóôõúüçÁÀÂÃÉÊÍÓÔÕÚÜÇ';
const PLAIN = 'aaaaeeiooouucaaaaeeiooouuc';
const folded = (expression: string): string => `lower(translate(${expression}, '${ACCENTED}', '${PLAIN}'))`;
const MATCHES = `revision <= $1 AND ($2 = '' OR strpos(${folded("code || ' ' || name")}, ${folded('$2')}) > 0 OR ($3 <> '' AND strpos(cnpj, $3) > 0))`;
const searchParameters = (revision: number, search: string): unknown[] => [
  revision,
  search.trim(),
  stripCnpjPunctuation(search),
];

/** In order of code, starting after the code `after`. */
export function listFunds(
  { sql, revision }: Scope,
  search: string,
  after: string,
  limit: number,
): Promise<Fund[]> {
  return sql.rows<FundRow>(
    `SELECT * FROM fund WHERE ${MATCHES} AND normalized_code > $4 ORDER BY normalized_code LIMIT $5`,
    [...searchParameters(revision, search), normalizeCode(after), limit],
  );
}

export async function countFunds({ sql, revision }: Scope, search: string): Promise<number> {
  const [row] = await sql.rows<{ count: number }>(
    `SELECT count(*) FROM fund WHERE ${MATCHES}`,
    searchParameters(revision, search),
  );
  return present(row, 'a count').count;
}
