import { useEffect, useEffectEvent, useState } from 'react';
import type { TypedDocumentString } from '../../generated/api';
import { onChange } from './changes';
import { request } from './client';

export interface Loaded<Data> {
  data?: Data;
  error?: Error;
}

const POLL_MS = 700;
const WATCH_MS = 20_000;

interface Options<Data> {
  /** Load again when this fund publishes, or with true, when any does. */
  follows?: string | boolean;
  /** While this stays the same, the last answer is shown until that for a new key comes, as when a search is typed. */
  keepsLast?: string;
  /** For what colleagues change without an event, and is cheap to ask for: load again now and then, while in view. */
  watches?: boolean;
  /** For work in progress. */
  pollsWhile?: (data: Data) => boolean;
}

/** Loads again when the key changes and after each write. One load runs at a time, however many changes come. */
export function useLoad<Data>(
  key: unknown,
  load: (signal: AbortSignal) => Promise<Data>,
  { follows = false, keepsLast, watches = false, pollsWhile }: Options<Data> = {},
): Loaded<Data> {
  const id = JSON.stringify(key);
  const [state, setState] = useState<Loaded<Data> & { id?: string; keepsLast?: string }>({});
  const loadLatest = useEffectEvent(load);

  useEffect(() => {
    const controller = new AbortController();
    let [asked, answered, poll] = [0, 0, 0];
    async function refresh(): Promise<void> {
      if (asked++ > answered) return;
      while (answered < asked) {
        const answering = asked;
        const outcome = await loadLatest(controller.signal).then(
          (data) => ({ data, error: undefined }),
          (error: unknown) => ({ error: error as Error }),
        );
        if (controller.signal.aborted) return;
        setState((last) => ({ ...(last.id === id && last), id, keepsLast, ...outcome }));
        answered = answering;
        clearTimeout(poll);
        if ('data' in outcome && pollsWhile?.(outcome.data))
          poll = window.setTimeout(() => void refresh(), POLL_MS);
      }
    }
    void refresh();
    const stopListening = onChange((funds) => {
      if (!funds || (typeof follows === 'string' ? funds.has(follows) : follows)) void refresh();
    });
    const watch = watches ? window.setInterval(() => document.hidden || void refresh(), WATCH_MS) : 0;
    return () => {
      controller.abort();
      clearInterval(watch);
      clearTimeout(poll);
      stopListening();
    };
  }, [id, follows, keepsLast, watches]);

  return state.id === id || (keepsLast !== undefined && state.keepsLast === keepsLast) ? state : {};
}

export function useQuery<Data, Variables>(
  document: TypedDocumentString<Data, Variables>,
  variables: NoInfer<Variables>,
  options?: Options<NoInfer<Data>>,
): Loaded<Data> {
  return useLoad(
    [document.toString(), variables],
    (signal) => request(document, variables, { signal }),
    options,
  );
}

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export async function allPages<Node>(
  pageAfter: (cursor: string | null) => Promise<Page<Node> | undefined>,
): Promise<Node[]> {
  let page = await pageAfter(null);
  let nodes = page?.nodes ?? [];
  while (page?.pageInfo.hasNextPage) {
    page = await pageAfter(page.pageInfo.endCursor);
    nodes = nodes.concat(page?.nodes ?? []);
  }
  return nodes;
}
