import type { Day } from '../../calendar/day.js';
import {
  appraisalOf,
  TECHNIQUES,
  type AppraisalFigure,
  type AppraisalInput,
} from '../../instruments/alternatives/appraisal.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import { APPRAISALS } from '../../pricing/alternatives/appraisals.js';
import { oneOf } from '../tables/cells.js';
import type { Column, Row } from '../tables/table.js';
import { EFFECTIVE_FROM, typedTable } from './typed-table.js';

const numeric = (...names: string[]): Column => ({ names, numeric: true });

const FIGURES: Record<AppraisalFigure, Column> = {
  amount: numeric('amount', 'valor'),
  recoverableAmount: numeric('recoverable_amount', 'valor recuperavel'),
  multiple: numeric('multiple', 'multiplo'),
  netDebt: numeric('net_debt', 'divida liquida'),
  discountRate: numeric('discount_rate', 'taxa de desconto'),
  terminalGrowth: numeric('terminal_growth', 'crescimento na perpetuidade'),
  stabilisedIncome: numeric('stabilised_income', 'stabilized_income', 'noi'),
  capRate: numeric('cap_rate'),
  totalCost: numeric('total_cost', 'custo total'),
  riskRemoved: numeric('risk_removed', 'risco eliminado'),
};

const COLUMNS = {
  instrument: { names: ['instrument', 'ativo'], required: true },
  technique: { names: ['technique', 'tecnica'], required: true },
  baseDate: { names: ['base_date', 'data base'], required: true },
  effectiveFrom: EFFECTIVE_FROM,
  appraiser: { names: ['appraiser', 'avaliador'] },
  units: numeric('units', 'unidades'),
  ...FIGURES,
  flowDate: { names: ['flow_date', 'data do fluxo'] },
  flowAmount: numeric('flow_amount', 'valor do fluxo'),
  note: { names: ['note', 'nota'] },
};
type Name = keyof typeof COLUMNS;

const REPEATABLE = (Object.keys(COLUMNS) as Name[]).filter(
  (name) => !['instrument', 'effectiveFrom', 'flowDate', 'flowAmount'].includes(name),
);

interface Draft {
  code: string;
  first: Row<Name>;
  input: AppraisalInput;
  cashFlows: { date: Day; amount: Decimal }[];
}

function inputOf(row: Row<Name>): AppraisalInput {
  const figures = (Object.keys(FIGURES) as AppraisalFigure[]).map(
    (name) => [name, row.optionalNumber(name)] as const,
  );
  return {
    ...Object.fromEntries(figures),
    technique: row.read('technique', oneOf(TECHNIQUES)),
    baseDate: row.day('baseDate'),
    effectiveFrom: row.day('effectiveFrom'),
    appraiser: row.text('appraiser'),
    units: row.number('units'),
    note: row.optionalText('note'),
  };
}

/** The later rows of one appraisal add cash flows. Their other cells are empty, or repeat the first row's. */
function addRow(drafts: Map<string, Draft>, row: Row<Name>): void {
  const code = parseCode(row.text('instrument'), 'instrument');
  const id = `${code} ${row.day('effectiveFrom')}`;
  const draft = drafts.get(id) ?? { code, first: row, input: inputOf(row), cashFlows: [] };
  drafts.set(id, draft);
  const differing = REPEATABLE.find(
    (name) => ![undefined, draft.first.optionalText(name)].includes(row.optionalText(name)),
  );
  if (differing)
    throw invalidInput(
      `${COLUMNS[differing].names[0]} differs from ${draft.first.where}, for the same instrument and first day`,
    );
  if (row.optionalText('flowDate') ?? row.optionalText('flowAmount'))
    draft.cashFlows.push({ date: row.day('flowDate'), amount: row.number('flowAmount') });
}

export const appraisalsTable = typedTable(
  'appraisals',
  'a table of appraisals, with the columns instrument, technique, base_date, effective_from, appraiser and units',
  COLUMNS,
  (table) => {
    const drafts = new Map<string, Draft>();
    table.mapRows((row) => addRow(drafts, row));
    const problems = new Problems();
    const facts = [...drafts.values()].flatMap(({ code, first, input, cashFlows }) => {
      const appraisal = problems.check(first.where, () =>
        appraisalOf({ ...input, cashFlows: cashFlows.length > 0 ? cashFlows : undefined }),
      );
      return appraisal ? [APPRAISALS.fact(code, input.effectiveFrom, appraisal)] : [];
    });
    problems.throwIfAny('UNREADABLE_FILE');
    return { facts };
  },
);
