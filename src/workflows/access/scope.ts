import type { Fund } from '../../funds/fund.js';
import { normalizeCode } from '../../instruments/identifiers.js';

/** What a token is confined to: one administrator, or some funds. Codes are normalised. */
export type TokenScope =
  { administrator: string; funds?: undefined } | { administrator?: undefined; funds: readonly string[] };

export const NEEDS_UNSCOPED = 'this needs a token that is not confined to an administrator or to some funds';

/** No scope covers every fund. */
export function covers(scope: TokenScope | undefined, fund: Pick<Fund, 'code' | 'administrator'>): boolean {
  if (!scope) return true;
  return scope.funds
    ? scope.funds.includes(normalizeCode(fund.code))
    : scope.administrator === fund.administrator;
}
