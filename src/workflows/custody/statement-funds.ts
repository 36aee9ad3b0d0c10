import type { ReadStatement } from '../../funds/custody/statement.js';
import type { Fund, FundSettings } from '../../funds/fund.js';
import { normalizeCode, parseText } from '../../instruments/identifiers.js';
import { codeFromName, nameKey, parseName } from '../../market/issuers/issuer.js';
import { present } from '../../math/collections.js';
import { applyRounding, ROUNDINGS, type Rounding } from '../../math/decimal.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import { DEFAULT_ADMINISTRATOR } from '../../policy/administrator.js';
import { fundByCode, fundsInScope } from '../../store/queries/funds.js';
import { View } from '../../store/view.js';

/** How much of a name the layout has room for. */
const NAME_LENGTH = 50;
const USUAL_DECIMALS = [8, 6, 7, 9];

/** The roundings that give the statement's own figures. Where it cannot tell, those of any new fund. */
function roundingsOf({
  nav,
  quota,
  quotasOutstanding,
  lines,
}: ReadStatement): Pick<FundSettings, 'quotaDecimals' | 'quotaRounding' | 'positionRounding'> {
  const ofQuota = USUAL_DECIMALS.flatMap((quotaDecimals) =>
    ROUNDINGS.map((quotaRounding) => ({ quotaDecimals, quotaRounding })),
  ).find(({ quotaDecimals, quotaRounding }) =>
    applyRounding(nav.div(quotasOutstanding), quotaDecimals, quotaRounding).eq(quota),
  );
  const fits = (rounding: Rounding): number =>
    lines.filter(
      ({ quantity, price, value }) => price && applyRounding(quantity.times(price), 2, rounding).eq(value),
    ).length;
  return {
    quotaDecimals: 8,
    quotaRounding: 'TRUNCATE',
    ...ofQuota,
    positionRounding: fits('HALF_UP') > fits('TRUNCATE') ? 'HALF_UP' : 'TRUNCATE',
  };
}

/** A fund without a CNPJ goes by its code or its name. */
function codeOf({ fund: { cnpj, name } }: ReadStatement, funds: readonly Fund[]): string {
  if (cnpj) return cnpj;
  const code = codeFromName(parseName(name, 'name of a fund without a CNPJ'));
  const [namesake, other] = funds.filter((fund) =>
    [fund.code, fund.name, fund.name.slice(0, NAME_LENGTH)].some((text) => nameKey(text) === nameKey(name)),
  );
  if (other) throw invalidInput(`it gives no CNPJ, and more than one fund is named ${quoted(name)}`);
  return namesake?.code ?? code;
}

/** Each statement's fund. Those that are not known are created, under the default administrator. */
export async function fundsOfStatements(
  view: View,
  statements: readonly ReadStatement[],
  warnings: string[],
): Promise<Fund[]> {
  const { sql, revision } = view;
  const problems = new Problems();
  const all = statements.some(({ fund }) => !fund.cnpj) ? await view.load(fundsInScope, null) : [];
  const codes = statements.map(
    (statement) => problems.check(statement.where, () => codeOf(statement, all)) ?? '',
  );
  problems.throwIfAny();
  const known = await view.loadAll(fundByCode, codes);
  const created = new Map<string, FundSettings>();
  for (const [index, statement] of statements.entries()) {
    const code = present(codes[index], 'a code');
    if (known[index] ?? created.has(code)) continue;
    const name =
      problems.check(statement.where, () => parseText(statement.fund.name || code, "fund's name")) ?? code;
    const { cnpj } = statement.fund;
    created.set(code, {
      code,
      name,
      cnpj,
      administrator: DEFAULT_ADMINISTRATOR,
      basis: 'CLOSING',
      ...roundingsOf(statement),
    });
    warnings.push(`the fund ${code} was not known, and was created`);
  }
  problems.throwIfAny();
  await sql.rows(
    `INSERT INTO fund (code, normalized_code, name, cnpj, administrator, basis, quota_decimals, quota_rounding, position_rounding, revision)
     SELECT *, $2 FROM jsonb_to_recordset($1) AS (code text, "normalizedCode" text, name text, cnpj text, administrator text,
       basis text, "quotaDecimals" integer, "quotaRounding" text, "positionRounding" text)`,
    [
      JSON.stringify(
        [...created.values()].map((fund) => ({ ...fund, normalizedCode: normalizeCode(fund.code) })),
      ),
      revision,
    ],
  );
  return (await new View(sql, revision).loadAll(fundByCode, codes)).map((fund) => present(fund, 'the fund'));
}
