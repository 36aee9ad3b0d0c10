import { MAX_QUOTA_DECIMALS, type Fund, type FundSettings } from '../funds/fund.js';
import { normalizeCode, parseCnpj, parseLabel, parseText } from '../instruments/identifiers.js';
import { invalidInput, quoted, Refusal } from '../math/refusal.js';
import { DEFAULT_ADMINISTRATOR, requireAdministrator } from '../policy/administrator.js';
import type { Database } from '../store/database.js';
import { FundRow } from '../store/entities/funds.js';
import { fundByCode, requireFund } from '../store/queries/funds.js';
import { View } from '../store/view.js';

export type NewFund = Omit<FundSettings, 'cnpj' | 'administrator'> & {
  cnpj?: string | null | undefined;
  administrator?: string | null | undefined;
};

function checked({
  code,
  name,
  cnpj,
  administrator,
  basis,
  quotaDecimals,
  quotaRounding,
  positionRounding,
}: NewFund): FundSettings {
  if (!Number.isInteger(quotaDecimals) || quotaDecimals < 0 || quotaDecimals > MAX_QUOTA_DECIMALS) {
    throw invalidInput(`quotaDecimals must be from 0 to ${MAX_QUOTA_DECIMALS}, got ${quotaDecimals}`);
  }
  return {
    code: parseLabel(code, "fund's code"),
    name: parseText(name, "fund's name"),
    cnpj: cnpj == null ? null : parseCnpj(cnpj),
    administrator: normalizeCode(administrator ?? DEFAULT_ADMINISTRATOR),
    basis,
    quotaDecimals,
    quotaRounding,
    positionRounding,
  };
}

export async function createFund(database: Database, author: string, input: NewFund): Promise<Fund> {
  const fund = checked(input);
  return database.write(author, async (writer) => {
    await writer.view.evaluate((market) => requireAdministrator(market, fund.administrator));
    for (const identifier of [fund.code, fund.cnpj]) {
      const other = identifier === null ? undefined : await writer.view.load(fundByCode, identifier);
      if (other)
        throw new Refusal(
          'CONFLICT',
          `${quoted(identifier ?? '')} already names the fund ${quoted(other.name)}`,
        );
    }
    const revision = writer.record('create fund', { fund: fund.code });
    await writer.sql.insert(FundRow, { ...fund, normalizedCode: normalizeCode(fund.code), revision });
    return requireFund(new View(writer.sql, revision), fund.code);
  });
}
