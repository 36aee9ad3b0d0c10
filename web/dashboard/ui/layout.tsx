import { useEffect, useId, type ReactNode } from 'react';

export function PageTitle({
  title,
  above,
  below,
  children,
}: {
  title: string;
  above?: ReactNode;
  below?: ReactNode;
  children?: ReactNode;
}) {
  useEffect(() => {
    document.title = `${title} · apreco`;
  }, [title]);
  return (
    <div className="page-title">
      <div>
        {above && <p className="small">{above}</p>}
        <h1>{title}</h1>
        <p className="muted facts">{below}</p>
      </div>
      <div className="tools">{children}</div>
    </div>
  );
}

export function Card({ title, tools, children }: { title: string; tools?: ReactNode; children: ReactNode }) {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        <div className="tools">{tools}</div>
      </header>
      {children}
    </section>
  );
}

export function Stat({ label, note, children }: { label: string; note?: ReactNode; children: ReactNode }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
      {note && <dd className="note">{note}</dd>}
    </div>
  );
}

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

export function Badge({
  tone = 'plain',
  title,
  children,
}: {
  tone?: Tone;
  title?: string;
  children: ReactNode;
}) {
  return (
    <span className={`badge ${tone}`} title={title}>
      {children}
    </span>
  );
}

/** A name over a line of detail, as in a table's first column. */
export function Named({ detail, children }: { detail: ReactNode; children: ReactNode }) {
  return (
    <div className="named">
      <div>{children}</div>
      <div className="muted small">{detail}</div>
    </div>
  );
}
