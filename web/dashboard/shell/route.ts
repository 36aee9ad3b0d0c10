import { useSyncExternalStore } from 'react';

type Parameters = Record<string, string | number | null | undefined>;

export interface Route {
  /** Such as ['funds', 'IPE']. */
  path: string[];
  parameters: URLSearchParams;
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function parse(hash: string): Route {
  const [path = '', query] = hash.replace(/^#/, '').split('?');
  return { path: path.split('/').filter(Boolean).map(decode), parameters: new URLSearchParams(query) };
}

export function href(path: readonly string[], parameters: Parameters = {}): string {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `#/${path.map(encodeURIComponent).join('/')}${query && `?${query}`}`;
}

const CHANGED = 'hashchange';

/** What is on show is in the address, so that any view can be shared. It adds nothing to the history. */
export function setParameters(changes: Parameters): void {
  const { path, parameters } = parse(location.hash);
  history.replaceState(null, '', href(path, { ...Object.fromEntries(parameters), ...changes }));
  dispatchEvent(new Event(CHANGED));
}

function subscribe(listener: () => void): () => void {
  addEventListener(CHANGED, listener);
  return () => removeEventListener(CHANGED, listener);
}

export function useRoute(): Route {
  return parse(useSyncExternalStore(subscribe, () => location.hash));
}

export function useParameter(name: string): [string | undefined, (value: string | undefined) => void] {
  return [useRoute().parameters.get(name) ?? undefined, (value) => setParameters({ [name]: value })];
}
