import { useState } from 'react';
import { ProposeDocument, type DecisionKind } from '../../generated/api';
import { mutate } from '../api/client';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { WriteButton } from '../ui/actions';
import { Field, ReasonField } from '../ui/form';
import { DECISION_KINDS } from './decision-kinds';

const T = words({
  propose: ['Propose a decision', 'Propor decisão'],
  kind: ['Kind', 'Tipo'],
  subject: ['Instrument, ISSUER:NAME or GROUP:NAME', 'Ativo, ISSUER:NOME ou GROUP:NOME'],
  from: ['From', 'De'],
  to: ['To', 'Até'],
  note: [
    'It acts once others have approved it, under The close.',
    'Só vale depois de aprovada por outros, em Fechamento.',
  ],
  unclear: [
    (typed: string) => `"${typed}" is not clearly a number. Write it like 1234.5.`,
    (typed) => `"${typed}" não é claramente um número. Escreva como 1234,5.`,
  ],
});

function figureIn(typed: string): string | null {
  const figure = typed === '' ? null : format.parse(typed);
  if (figure === undefined) throw new Error(T.unclear(typed));
  return figure;
}

function Terms({ subject }: { subject: string | undefined }) {
  const { date } = useDesk();
  const [kind, setKind] = useState<DecisionKind>('PRICE');
  const { value, text, term } = DECISION_KINDS[kind];
  return (
    <>
      <Field label={T.kind}>
        <select name="kind" value={kind} onChange={({ target }) => setKind(target.value as DecisionKind)}>
          {Object.entries(DECISION_KINDS).map(([code, { name }]) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
        </select>
      </Field>
      {kind !== 'POLICY' && (
        <Field label={T.subject}>
          <input name="subject" defaultValue={subject} required />
        </Field>
      )}
      {value && (
        <Field label={value}>
          <input key={kind} name="value" autoComplete="off" />
        </Field>
      )}
      {text && (
        <Field label={text}>
          <input key={kind} name="text" />
        </Field>
      )}
      {term && (
        <Field label={term}>
          <input key={kind} name="term" type="date" />
        </Field>
      )}
      <div className="tools">
        <Field label={T.from}>
          <input name="from" type="date" defaultValue={date} required />
        </Field>
        <Field label={T.to}>
          <input name="to" type="date" defaultValue={date} required />
        </Field>
      </div>
      <ReasonField />
      <p className="muted small">{T.note}</p>
    </>
  );
}

export function ProposeButton({
  subject,
  administrator,
}: {
  subject?: string;
  administrator: string | undefined;
}) {
  return (
    <WriteButton
      label={T.propose}
      role="price"
      submit={async (field) =>
        mutate(ProposeDocument, {
          input: {
            administrator,
            kind: field('kind') as DecisionKind,
            subject: field('subject') || null,
            value: figureIn(field('value')),
            text: field('text') || null,
            term: field('term') || null,
            from: field('from'),
            to: field('to'),
            reason: field('reason'),
          },
        })
      }
    >
      <Terms subject={subject} />
    </WriteButton>
  );
}
