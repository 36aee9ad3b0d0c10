import type { ReactNode } from 'react';
import { announceChange } from '../api/changes';
import { ApiError } from '../api/client';
import type { Loaded } from '../api/use-query';
import { words } from '../text/language';

const T = words({ loading: ['Loading…', 'Carregando…'], retry: ['Try again', 'Tentar de novo'] });

export function Empty({ children }: { children: ReactNode }) {
  return <p className="empty">{children}</p>;
}

export function Lines({ lines }: { lines: readonly string[] }) {
  return (
    lines.length > 0 && (
      <ul className="lines">
        {lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    )
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  return (
    warnings.length > 0 && (
      <div className="notice warn">
        <Lines lines={warnings} />
      </div>
    )
  );
}

export function Problem({ error, children }: { error: Error | undefined; children?: ReactNode }) {
  return (
    error && (
      <div className="notice bad" role="alert">
        {error.message} {children}
        {error instanceof ApiError && <Lines lines={error.details} />}
      </div>
    )
  );
}

/** When a later load fails, the last answer stays on show under the error. */
export function Await<Data>({
  loaded: { data, error },
  children,
}: {
  loaded: Loaded<Data>;
  children: (data: Data) => ReactNode;
}) {
  return (
    <>
      <Problem error={error}>
        <button className="link" onClick={() => announceChange()}>
          {T.retry}
        </button>
      </Problem>
      {data !== undefined
        ? children(data)
        : !error && (
            <p className="empty loading" role="status">
              {T.loading}
            </p>
          )}
    </>
  );
}
