import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useAction } from '../api/use-action';
import { isDay } from '../text/days';
import { TERMS } from '../text/terms';
import { Problem } from './states';

export type Submit = (field: (name: string) => string) => Promise<unknown>;

export function Form({
  action,
  submit,
  onCancel,
  children,
}: {
  action: string;
  submit: Submit;
  onCancel?: () => void;
  children: ReactNode;
}) {
  const { run, isBusy, error } = useAction();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const fields = new FormData(event.currentTarget);
        run(() => submit((name) => ((fields.get(name) ?? '') as string).trim()));
      }}
    >
      {children}
      <Problem error={error} />
      <div className="tools end">
        {onCancel && (
          <button type="button" onClick={onCancel}>
            {TERMS.cancel}
          </button>
        )}
        <button className="primary" disabled={isBusy}>
          {action}
        </button>
      </div>
    </form>
  );
}

export function Field({ label, children }: { label: string; children: ReactNode }) {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function ReasonField({
  label = TERMS.reason,
  required = true,
}: {
  label?: string;
  required?: boolean;
}) {
  return (
    <Field label={label}>
      <textarea name="reason" rows={3} required={required} />
    </Field>
  );
}

/** Keeps a half-typed day to itself. */
export function DayInput({
  label,
  day,
  onChange,
}: {
  label: string;
  day: string;
  onChange: (day: string) => void;
}) {
  const [draft, setDraft] = useState<string>();
  return (
    <input
      type="date"
      aria-label={label}
      value={draft ?? day}
      onBlur={() => setDraft(undefined)}
      onChange={({ target: { value } }) => {
        setDraft(isDay(value) ? undefined : value);
        if (isDay(value)) onChange(value);
      }}
    />
  );
}

/** The key "/" comes here from anywhere on the page. */
export function Search({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function focus(event: KeyboardEvent): void {
      if (event.key !== '/' || (event.target as Element).closest('input, textarea, select, dialog')) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener('keydown', focus);
    return () => removeEventListener('keydown', focus);
  }, []);
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      aria-keyshortcuts="/"
      placeholder={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function Choice<Value extends string>({
  label,
  options,
  value,
  onChange,
}: {
  label: string;
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}) {
  return (
    <div className="choice" role="group" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <button key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </div>
  );
}
