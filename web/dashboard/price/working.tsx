import { useState, type ReactNode } from 'react';
import type { InputFragment, TriedFragment, WorkingFragment } from '../../generated/api';
import { saveImport } from '../api/files';
import { DecisionSummary } from '../close/decision-kinds';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { SaveButton } from '../ui/actions';
import { Badge } from '../ui/layout';

export const WORKING = words({
  attempts: ['Steps tried', 'Etapas tentadas'],
  steps: ['Calculation', 'Cálculo'],
  inputs: ['Inputs', 'Insumos'],
  decisions: ["The committee's decisions", 'Decisões do comitê'],
});
const T = words({
  used: ['Used', 'Usada'],
  period: ['for', 'ref.'],
  line: ['line', 'linha'],
  dropped: ['Left out', 'Descartado'],
  corrects: ['Corrects', 'Corrige'],
  correctedBy: ['Since corrected to', 'Depois corrigido para'],
  open: ['Open its page', 'Abrir sua página'],
  notation: [
    'Tn truncates at n decimals, Rn rounds half up, and du is business days.',
    'Tn trunca em n casas, Rn arredonda, e du são dias úteis.',
  ],
});

/** A floating bond can rest on years of daily rates, so the newest inputs come first and the rest on request. */
const FIRST_SHOWN = 8;

function Some<Item>({
  items,
  children,
}: {
  items: readonly Item[];
  children: (item: Item, index: number) => ReactNode;
}) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll || items.length <= FIRST_SHOWN + 4 ? items : items.slice(0, FIRST_SHOWN);
  return (
    <>
      {shown.map(children)}
      {shown.length < items.length && (
        <p className="entry">
          <button className="link" onClick={() => setShowsAll(true)}>
            {TERMS.more} ({format.count(items.length - shown.length)})
          </button>
        </p>
      )}
    </>
  );
}

export function Attempts({ attempts }: { attempts: readonly TriedFragment[] }) {
  return (
    <ol className="attempts">
      {attempts.map(({ method, used, reason }, index) => (
        <li key={index}>
          {method} {used && <Badge tone="good">{T.used}</Badge>}
          <div className="muted">{reason}</div>
        </li>
      ))}
    </ol>
  );
}

export function Steps({ steps }: Pick<WorkingFragment, 'steps'>) {
  return (
    <>
      {steps.map(({ name, formula, value }, index) => (
        <div className="entry" key={index}>
          <div className="heading">
            <span>{name}</span>
            <strong>{format.exact(value)}</strong>
          </div>
          <code className="muted">{formula}</code>
        </div>
      ))}
      {steps.some(({ formula }) => /\b([TR]\d+\(|du\b)/.test(formula)) && (
        <p className="entry muted small">{T.notation}</p>
      )}
    </>
  );
}

function Input({ input, droppedFor }: { input: InputFragment; droppedFor?: string }) {
  const {
    source,
    key,
    field,
    qualifier,
    period,
    date,
    value,
    line,
    lineText,
    member,
    corrects,
    correctedBy,
  } = input;
  return (
    <div className="entry">
      <div className="heading">
        <span>
          {key}{' '}
          <span className="muted">
            {[source.code, field, qualifier, period && `${T.period} ${format.day(period)}`]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </span>
        <span>
          <span className="muted">{format.day(date)}</span> <strong>{format.exact(value)}</strong>
        </span>
      </div>
      {droppedFor && (
        <p className="notice warn">
          {T.dropped}: {droppedFor}
        </p>
      )}
      {corrects && (
        <p className="notice">
          {T.corrects} {format.exact(corrects.value)}
        </p>
      )}
      {correctedBy && (
        <p className="notice warn">
          {T.correctedBy} {format.exact(correctedBy.value)} ({format.instant(correctedBy.recordedAt)})
        </p>
      )}
      {lineText !== null && <code className="source-line">{lineText}</code>}
      <div className="muted small">
        <SaveButton isLink save={() => saveImport(input.import)}>
          {input.import.name}
        </SaveButton>
        {member && ` › ${member}`}
        {line !== null && `, ${T.line} ${format.count(line)}`} · {input.import.recordedBy} ·{' '}
        {format.instant(input.recordedAt)}
      </div>
    </div>
  );
}

export function Inputs({ lineage: { inputs, dropped } }: { lineage: WorkingFragment }) {
  return (
    <>
      <Some items={inputs.toSorted((a, b) => b.date.localeCompare(a.date))}>
        {(input, index) => <Input key={index} input={input} />}
      </Some>
      <Some items={dropped}>
        {({ observation, reason }, index) => <Input key={index} input={observation} droppedFor={reason} />}
      </Some>
    </>
  );
}

export function Decisions({ decisions }: Pick<WorkingFragment, 'decisions'>) {
  return decisions.map((decision) => (
    <div className="entry" key={decision.id}>
      <DecisionSummary decision={decision} />
    </div>
  ));
}

/** A curve or another price, which opens to show its own working. */
export function Underlying({
  lineage,
  link,
  children,
}: {
  lineage: WorkingFragment;
  link: string;
  children: ReactNode;
}) {
  return (
    <details className="entry">
      <summary>{children}</summary>
      <div className="nested">
        <div className="entry">
          <Attempts attempts={lineage.attempts} />
        </div>
        <Decisions decisions={lineage.decisions} />
        <Steps steps={lineage.steps} />
        <Inputs lineage={lineage} />
        <p className="entry">
          <a href={link}>{T.open}</a>
        </p>
      </div>
    </details>
  );
}
