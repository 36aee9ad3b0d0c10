import { FIRST_DAY } from '../../calendar/day.js';
import { parseCode, parseIsin, parseText } from '../../instruments/identifiers.js';
import type { Terms } from '../../instruments/instrument.js';
import type { GuaranteeInput } from '../../instruments/otc/contract.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { invalidInput } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { optional, yesOrNo } from '../tables/cells.js';
import { hasTable, readTable, type Row, type TableLayout } from '../tables/table.js';

export const IDENTITY_COLUMNS = {
  code: { names: ['code', 'codigo', 'contrato'], required: true },
  name: { names: ['name', 'nome'] },
  isin: { names: ['isin'] },
  effectiveFrom: { names: ['effective_from', 'vigencia'] },
  startDate: { names: ['start_date', 'start', 'inicio', 'data de inicio'] },
  maturity: { names: ['maturity', 'vencimento', 'data de vencimento'] },
} as const;
export type IdentityColumn = keyof typeof IDENTITY_COLUMNS;

export const GUARANTEE_COLUMNS = {
  counterparty: { names: ['counterparty', 'contraparte'] },
  cleared: { names: ['cleared', 'garantido', 'com garantia'] },
} as const;

export function readGuarantee<C extends string>(
  row: Row<C | keyof typeof GUARANTEE_COLUMNS>,
): GuaranteeInput {
  return {
    counterparty: row.optionalText('counterparty'),
    cleared: optional(row, 'cleared', yesOrNo),
  };
}

export function readIdentity<C extends string>(
  row: Row<C | IdentityColumn>,
): Omit<InstrumentVersion, 'terms'> {
  const code = parseCode(row.text('code'), 'code');
  return {
    code,
    name: parseText(row.optionalText('name') ?? code, 'name'),
    isin: optional(row, 'isin', parseIsin) ?? null,
    effectiveFrom: row.optionalDay('effectiveFrom') ?? FIRST_DAY,
  };
}

/** A table with one contract a row. */
export function contractsTable<C extends string>(
  { code, description }: Pick<Format, 'code' | 'description'>,
  layout: TableLayout<C | IdentityColumn>,
  readTerms: (row: Row<C | IdentityColumn>) => Terms,
): Format {
  return {
    code,
    description,
    detect: (sample) => hasTable(sample, layout),
    async *read(file) {
      const table = await readTable(file, layout);
      const seen = new Map<string, string>();
      const instruments = table.mapRows((row) => {
        const identity = readIdentity<C>(row);
        const id = `${identity.code} ${identity.effectiveFrom}`;
        const earlier = seen.get(id);
        if (earlier) throw invalidInput(`${identity.code} is already on ${earlier}`);
        seen.set(id, row.where);
        return { ...identity, terms: readTerms(row) };
      });
      yield { instruments, warnings: table.warnings };
    },
  };
}
