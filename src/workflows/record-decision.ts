import type { Day } from '../calendar/day.js';
import { normalizeCode, parseText } from '../instruments/identifiers.js';
import type { Decision, DecisionKind } from '../market/decision.js';
import { findInstrument } from '../market/instruments.js';
import { present } from '../math/collections.js';
import type { Decimal } from '../math/decimal.js';
import { invalidInput, notFound, quoted } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import type { DecisionRow } from '../store/entities/governance.js';
import { toDecision } from '../store/queries/decisions.js';

export interface NewDecision {
  kind: DecisionKind;
  subject: string;
  value?: Decimal | null | undefined;
  text?: string | null | undefined;
  term?: Day | null | undefined;
  from: Day;
  to: Day;
  reason: string;
}

const PERCENTAGES: readonly DecisionKind[] = ['PROVISION', 'CALL_PROBABILITY', 'HAIRCUT'];

function check({ kind, value, text, term, from, to }: NewDecision): void {
  if (to < from) throw invalidInput(`the decision ends on ${to}, before it starts on ${from}`);
  if (kind === 'PROXY' && !text) throw invalidInput("a PROXY needs the proxy's code as its text");
  if (kind !== 'PROXY' && !value) throw invalidInput(`a ${kind} needs a value`);
  if (kind === 'CALL_PROBABILITY' && !term)
    throw invalidInput('a CALL_PROBABILITY needs the day of the call as its term');
  if (value && PERCENTAGES.includes(kind) && (value.lt(0) || value.gt(100)))
    throw invalidInput(`a ${kind} must be from 0 to 100 percent`);
  if (value?.lt(0) && kind === 'VOLATILITY') throw invalidInput('a VOLATILITY cannot be negative');
}

export async function recordDecision(
  database: Database,
  author: string,
  input: NewDecision,
): Promise<Decision> {
  check(input);
  const { kind, value, term, from, to } = input;
  const given = normalizeCode(parseText(input.subject, 'subject'));
  const text = input.text == null ? null : normalizeCode(parseText(input.text, 'text'));
  const reason = parseText(input.reason, 'reason');
  return database.write(author, async (writer) => {
    const subject = /^[A-Z]+:/.test(given)
      ? given
      : (await writer.view.evaluate((market) => findInstrument(market, given)))?.code;
    if (!subject)
      throw notFound(
        `there is no instrument ${quoted(given)}; a wider subject is written as ISSUER:NAME or GROUP:NAME`,
      );
    const [row] = await writer.sql.rows<DecisionRow>(
      `INSERT INTO decision (kind, subject, value, text, term, first_day, last_day, reason, author, revision, administrator)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, 'DEFAULT') RETURNING *`,
      [
        kind,
        subject,
        value?.toFixed(),
        text,
        term,
        from,
        to,
        reason,
        author,
        writer.record('record decision', { kind, subject }),
      ],
    );
    return toDecision(present(row, 'the decision'));
  });
}
