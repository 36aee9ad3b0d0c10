/** The funds that published, or undefined when anything may have changed. */
type Listener = (funds?: ReadonlySet<string>) => void;

const listeners = new Set<Listener>();

export function onChange(listener: Listener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function announceChange(funds?: ReadonlySet<string>): void {
  for (const listener of listeners) listener(funds);
}
