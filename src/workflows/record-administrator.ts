import { FIRST_DAY, LAST_DAY, type Day } from '../calendar/day.js';
import { normalizeCode, parseCnpj, parseLabel, parseText } from '../instruments/identifiers.js';
import { invalidInput } from '../math/refusal.js';
import { ADMINISTRATORS, findAdministrator, type Administrator } from '../policy/administrator.js';
import { policyOn } from '../policy/policies.js';
import type { Database } from '../store/database.js';
import { recordFacts } from './record-facts.js';

export interface AdministratorInput {
  code: string;
  name: string;
  cnpj?: string | null | undefined;
  policy: string;
  effectiveFrom?: Day | null | undefined;
}

/** Creates an administrator, or changes one from a day on. */
export async function recordAdministrator(
  database: Database,
  author: string,
  input: AdministratorInput,
): Promise<Administrator> {
  const code = normalizeCode(parseLabel(input.code, "administrator's code"));
  const body = {
    name: parseText(input.name, "administrator's name"),
    cnpj: input.cnpj == null ? null : parseCnpj(input.cnpj),
    policy: input.policy.trim().toLowerCase(),
  };
  await recordFacts(database, author, 'record administrator', (market) => {
    const existing = findAdministrator(market, code);
    if (existing && existing.policy !== body.policy && !input.effectiveFrom) {
      throw invalidInput(
        `${code} prices under ${existing.policy}: give effectiveFrom, so that past days keep that policy`,
      );
    }
    policyOn(market, body.policy, input.effectiveFrom ?? LAST_DAY);
    // A new one reaches back to the start; an undated change corrects the latest entry.
    const from = existing
      ? (input.effectiveFrom ?? ADMINISTRATORS.on(market, code)?.effectiveFrom)
      : undefined;
    return [ADMINISTRATORS.fact(code, from ?? FIRST_DAY, body)];
  });
  return { code, ...body };
}
