import type { Day } from '../../calendar/day.js';
import type { Cell } from '../../formats/export/table.js';
import type { Fund } from '../../funds/fund.js';
import type { Decision } from '../../market/decision.js';
import type { Observation } from '../../market/observation.js';
import { present } from '../../math/collections.js';
import type { Attempt, Lineage, PriceFigures } from '../../policy/price.js';
import { attachmentsOf, decisionById, outcomeOf, votesOn } from '../../store/committee/queries.js';
import { importById } from '../../store/queries/imports.js';
import { versionsOfDay } from '../../store/queries/observations.js';
import { View } from '../../store/view.js';
import { findingsOn } from './exceptions.js';
import { describeFigure } from './lineage-walk.js';

/** One row of a fund-day's lineage. */
export interface Entry {
  kind: string;
  name: string;
  value?: Cell;
  detail?: string | null | undefined;
  /** The write that says who and when. */
  revision?: number | undefined;
  through?: readonly string[];
}

export const attemptEntries = (attempts: readonly Attempt[]): Entry[] =>
  attempts
    .filter(({ used }) => !used)
    .map(({ method, reason }) => ({ kind: 'passed over', name: method, detail: reason }));

const warningEntries = (warnings: readonly string[]): Entry[] =>
  warnings.map((detail) => ({ kind: 'warning', name: '', detail }));

export function priceEntries({
  method,
  value,
  source,
  fairValueLevel,
  isFallback,
  date,
  warnings,
}: PriceFigures): Entry[] {
  const detail = `${source}, ${fairValueLevel}, for ${date}${isFallback ? ', a fallback' : ''}`;
  return [{ kind: 'price', name: method, value, detail }, ...warningEntries(warnings)];
}

/** Tells the lineage of one fund's day. What several prices share, a curve or a decision, is told once. */
export class Narrator {
  private readonly told = new Set<string>();

  constructor(
    private readonly view: View,
    private readonly fund: Fund,
    private readonly date: Day,
  ) {}

  async figure(kind: string, figure: Observation, note?: string): Promise<Entry> {
    const { importId, member, line, value, revision } = figure;
    const file = present(await this.view.load(importById, importId), 'the import');
    const place = [file.name, member, `line ${line}`, `import ${importId}`, `SHA-256 ${file.sha256}`];
    return {
      kind,
      name: describeFigure(figure),
      value,
      detail: [note, ...place].filter(Boolean).join(', '),
      revision,
    };
  }

  async lineage(lineage: Lineage, through: readonly string[] = []): Promise<Entry[]> {
    const { attempts, inputs, dropped, decisions, steps, cashFlows, curves, parts } = lineage;
    const groups = await Promise.all(
      [
        attemptEntries(attempts),
        ...inputs.map((input) => this.input(input)),
        ...dropped.map(async ({ observation, reason }) => [
          await this.figure('dropped', observation, reason),
        ]),
        ...decisions.map((decision) => this.decision(decision)),
        cashFlows.map(({ date, businessDays, amount, presentValue }) => ({
          kind: 'cash flow',
          name: date,
          value: presentValue,
          detail: `${amount.toFixed()} in ${businessDays} business days`,
        })),
        steps.map(({ name, formula, value }) => ({ kind: 'step', name, value, detail: formula })),
        ...curves.map(async ({ code, date, method, source, warnings, lineage: own }) => {
          const entry = { kind: 'curve', name: code, detail: `${method}, ${source}, for ${date}` };
          if (!this.isNew(`curve ${code} ${date} ${method}`))
            return [{ ...entry, detail: `${entry.detail}; explained where it first appears` }];
          return [
            entry,
            ...warningEntries(warnings),
            ...(await this.lineage(own, [...through, `curve ${code}`])),
          ];
        }),
        ...parts.map(async ({ role, price, lineage: own }) => {
          const path = [...through, `${role} ${price.instrument.code}`];
          return [
            ...priceEntries(price).map((entry) => ({ ...entry, through: path })),
            ...(await this.lineage(own, path)),
          ];
        }),
      ].map((group: Entry[] | Promise<Entry[]>) => Promise.resolve(group)),
    );
    return groups.flat().map((entry) => ({ through, ...entry }));
  }

  private isNew(what: string): boolean {
    return !this.told.has(what) && Boolean(this.told.add(what));
  }

  /** With the figures that it replaced, and those that have replaced it since. */
  private async input(figure: Observation): Promise<Entry[]> {
    const versions = await this.view.load(versionsOfDay, { key: figure.key, date: figure.date });
    const name = describeFigure(figure);
    const others = versions.filter(
      (other) => describeFigure(other) === name && !other.value.eq(figure.value),
    );
    return Promise.all([
      this.figure('input', figure),
      ...others.map((other) =>
        this.figure(other.recordId < figure.recordId ? 'corrects' : 'corrected by', other),
      ),
    ]);
  }

  private async decision(decision: Decision): Promise<Entry[]> {
    const { id, kind, subject, value, text, from, to, reason } = decision;
    const { view } = this;
    const isNew = this.isNew(`decision ${id}`);
    const [stored, votes, outcome, attachments] = await Promise.all([
      view.load(decisionById, id),
      view.load(votesOn, id),
      view.load(outcomeOf, id),
      view.load(attachmentsOf, id),
    ]);
    const { revision } = present(stored, 'the decision');
    const name = `decision ${id}`;
    const terms = [kind, 'of', subject, text, `from ${from} to ${to}:`, reason].filter(Boolean).join(' ');
    const entry = { kind: 'decision', name, value, detail: terms, revision };
    if (!isNew) return [entry];
    return [
      ...(await this.exceptionsBefore(decision, revision)),
      entry,
      ...attachments.map((file) => ({
        kind: 'attachment',
        name,
        detail: `${file.name}, SHA-256 ${file.sha256}`,
      })),
      ...votes.map((vote) => ({
        kind: vote.approves ? 'vote for' : 'vote against',
        name,
        detail: vote.comment,
        revision: vote.revision,
      })),
      ...(outcome
        ? [
            {
              kind: outcome.status.toLowerCase(),
              name,
              detail: outcome.explanation,
              revision: outcome.revision,
            },
          ]
        : []),
    ];
  }

  /** What the queue showed of a decision's subject when it was proposed, and so what it mended. */
  private async exceptionsBefore({ subject, from }: Decision, revision: number): Promise<Entry[]> {
    // One that began earlier was proposed before this day had any data.
    if (from !== this.date) return [];
    const findings = await findingsOn(new View(this.view.sql, revision - 1), [this.fund], this.date);
    return findings
      .filter((finding) => finding.subject === subject)
      .map(({ check, message }) => ({ kind: 'exception before the decision', name: check, detail: message }));
  }
}
