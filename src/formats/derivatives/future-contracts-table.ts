import { FIRST_DAY } from '../../calendar/day.js';
import { contractSpecification } from '../../instruments/derivatives/contract-input.js';
import { EXPIRY_RULES, FUTURE_QUOTATIONS, POINT_UNITS } from '../../instruments/derivatives/contracts.js';
import { CONTRACT_SPECIFICATIONS } from '../../market/contracts.js';
import { invalidInput } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { oneOf, optional } from '../tables/cells.js';
import { hasTable, readTable } from '../tables/table.js';

const LAYOUT = {
  columns: {
    code: { names: ['code', 'contract', 'codigo', 'contrato', 'mercadoria'], required: true },
    pointValue: { names: ['point_value', 'valor do ponto'], required: true, numeric: true },
    expiryRule: { names: ['expiry_rule', 'regra de vencimento'], required: true },
    name: { names: ['name', 'nome'] },
    quotation: { names: ['quotation', 'cotacao'] },
    pointUnit: { names: ['point_unit', 'unidade do ponto'] },
    curve: { names: ['curve', 'curva'] },
    spot: { names: ['spot'] },
    quoteSize: { names: ['quote_size', 'fator de cotacao'], numeric: true },
    effectiveFrom: { names: ['effective_from', 'vigencia'] },
  },
} as const;

export const futureContractsTable: Format = {
  code: 'future-contracts',
  description: 'a table of futures contracts, with the columns code, point_value and expiry_rule',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file) {
    const table = await readTable(file, LAYOUT);
    const seen = new Map<string, string>();
    const facts = table.mapRows((row) => {
      const [code, specification] = contractSpecification({
        code: row.text('code'),
        name: row.optionalText('name') ?? row.text('code'),
        pointValue: row.number('pointValue'),
        expiryRule: row.read('expiryRule', oneOf(EXPIRY_RULES)),
        quotation: optional(row, 'quotation', oneOf(FUTURE_QUOTATIONS)),
        pointUnit: optional(row, 'pointUnit', oneOf(POINT_UNITS)),
        curve: row.optionalText('curve'),
        spot: row.optionalText('spot'),
        quoteSize: row.optionalNumber('quoteSize'),
      });
      const from = row.optionalDay('effectiveFrom') ?? FIRST_DAY;
      const earlier = seen.get(`${code} ${from}`);
      if (earlier) throw invalidInput(`${code} is already on ${earlier}`);
      seen.set(`${code} ${from}`, row.where);
      return CONTRACT_SPECIFICATIONS.fact(code, from, specification);
    });
    yield { facts, warnings: table.warnings };
  },
};
