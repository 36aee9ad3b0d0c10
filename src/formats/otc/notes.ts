import {
  NOTE_KINDS,
  notePart,
  noteTerms,
  PART_KINDS,
  type NoteInput,
  type NotePartInput,
} from '../../instruments/otc/note.js';
import { BARRIER_KINDS } from '../../math/options/barrier.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { oneOf, optional } from '../tables/cells.js';
import { hasTable, readTable, type Row } from '../tables/table.js';
import { IDENTITY_COLUMNS, readIdentity } from './contracts-table.js';

const COLUMNS = {
  ...IDENTITY_COLUMNS,
  kind: { names: ['note_kind', 'tipo de nota'], required: true },
  issuer: { names: ['issuer', 'emissor'] },
  part: { names: ['part', 'componente'] },
  quantity: { names: ['part_quantity', 'quantidade do componente'], numeric: true },
  underlying: { names: ['underlying', 'ativo objeto'] },
  amount: { names: ['amount', 'valor'], numeric: true },
  rate: { names: ['rate', 'taxa'], numeric: true },
  strike: { names: ['strike', 'preco de exercicio'], numeric: true },
  expiry: { names: ['expiry', 'data de exercicio'] },
  limit: { names: ['limit', 'limitador'], numeric: true },
  barrier: { names: ['barrier', 'barreira'] },
  barrierLevel: { names: ['barrier_level', 'nivel da barreira'], numeric: true },
  rebate: { names: ['rebate'], numeric: true },
} as const;
type NoteColumn = keyof typeof COLUMNS;

const noteKind = oneOf(NOTE_KINDS, { 'capital protegido': 'PROTECTED_NOTE', conversivel: 'CONVERTIBLE' });
const partKind = oneOf(PART_KINDS, { deposito: 'DEPOSIT', ativo: 'INSTRUMENT' });

function readPart(row: Row<NoteColumn>): NotePartInput | undefined {
  const figures = {
    quantity: row.optionalNumber('quantity'),
    underlying: row.optionalText('underlying'),
    amount: row.optionalNumber('amount'),
    rate: row.optionalNumber('rate'),
    strike: row.optionalNumber('strike'),
    expiry: row.optionalDay('expiry'),
    limit: row.optionalNumber('limit'),
    barrier: optional(row, 'barrier', oneOf(BARRIER_KINDS)),
    barrierLevel: row.optionalNumber('barrierLevel'),
    rebate: row.optionalNumber('rebate'),
  };
  const isEmpty = [row.optionalText('part'), ...Object.values(figures)].every((cell) => cell === undefined);
  return isEmpty ? undefined : { kind: row.read('part', partKind), ...figures };
}

interface Draft {
  where: string;
  identity: ReturnType<typeof readIdentity>;
  note: Omit<NoteInput, 'parts'>;
  parts: NotePartInput[];
}

function addRow(drafts: Map<string, Draft>, row: Row<NoteColumn>): void {
  const identity = readIdentity<NoteColumn>(row);
  const note = {
    kind: row.read('kind', noteKind),
    issuer: row.text('issuer'),
    startDate: row.day('startDate'),
    maturity: row.day('maturity'),
  };
  const id = `${identity.code} ${identity.effectiveFrom}`;
  const draft = drafts.get(id) ?? { where: row.where, identity, note, parts: [] };
  if (JSON.stringify([draft.identity, draft.note]) !== JSON.stringify([identity, note]))
    throw invalidInput(`${identity.code} has another name, ISIN, kind, issuer or dates on ${draft.where}`);
  const part = readPart(row);
  if (part) {
    // Checked here too, so that a refusal names this row.
    notePart(part, note);
    draft.parts.push(part);
  }
  drafts.set(id, draft);
}

export const notesTable: Format = {
  code: 'structured-notes',
  description: 'a table of structured notes, a part on each row, with the columns code and note_kind',
  detect: (sample) => hasTable(sample, { columns: COLUMNS }),
  async *read(file) {
    const table = await readTable(file, { columns: COLUMNS });
    const drafts = new Map<string, Draft>();
    table.mapRows((row) => addRow(drafts, row));
    const problems = new Problems();
    const instruments = [...drafts.values()].flatMap(
      ({ where, identity, note, parts }) =>
        problems.check(where, () => ({ ...identity, terms: noteTerms({ ...note, parts }) })) ?? [],
    );
    problems.throwIfAny('UNREADABLE_FILE');
    yield { instruments, warnings: table.warnings };
  },
};
