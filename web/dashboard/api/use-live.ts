import { createClient } from 'graphql-ws/client';
import { useEffect, useState } from 'react';
import { PublicationsDocument, type PublicationsSubscription } from '../../generated/api';
import { announceChange } from './changes';
import { authorization } from './token';

export type Connection = 'connecting' | 'live' | 'offline';

/** A close publishes thousands of quotas a second: pages load again once for each batch. */
const BATCH_MS = 400;
const PING_MS = 10_000;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [500, 10_000];

/** Follows the publications after a cursor, and resumes from the last one heard. Gives the way to stop. */
function follow(after: string, report: (connection: Connection) => void): () => void {
  let funds = new Set<string>();
  let retryMs = FIRST_RETRY_MS;
  let [retry, silence]: (number | undefined)[] = [];
  let isStopped = false;

  const client = createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: authorization(),
    // Its own retries would subscribe after the first cursor again.
    retryAttempts: 0,
    keepAlive: PING_MS,
    on: {
      connected() {
        report('live');
        // Loads that failed meanwhile are due again.
        if (retryMs > FIRST_RETRY_MS) announceChange();
        retryMs = FIRST_RETRY_MS;
      },
      ping(wasReceived) {
        if (!wasReceived) silence = window.setTimeout(() => client.terminate(), PING_MS);
      },
      pong: () => clearTimeout(silence),
    },
  });

  function hear({ cursor, quota }: PublicationsSubscription['quotaPublished']): void {
    after = cursor;
    if (funds.size === 0)
      setTimeout(() => {
        announceChange(funds);
        funds = new Set();
      }, BATCH_MS);
    funds.add(quota.fund.code);
  }

  function resubscribe(): void {
    clearTimeout(silence);
    if (isStopped) return;
    report('offline');
    // No fund published, but the session is asked again: its token may be why the socket closed.
    announceChange(new Set());
    retry = window.setTimeout(subscribe, retryMs);
    retryMs = Math.min(retryMs * 2, LAST_RETRY_MS);
  }

  function subscribe(): void {
    client.subscribe<PublicationsSubscription>(
      { query: PublicationsDocument.toString(), variables: { after } },
      {
        next: ({ data }) => (data ? hear(data.quotaPublished) : announceChange()),
        error: resubscribe,
        complete: resubscribe,
      },
    );
  }

  subscribe();
  return () => {
    isStopped = true;
    clearTimeout(retry);
    void client.dispose();
  };
}

/** @param firstCursor read before any page's data, so that no publication falls between the two */
export function useLive(firstCursor: string): Connection {
  const [connection, setConnection] = useState<Connection>('connecting');
  const [after] = useState(firstCursor);
  useEffect(() => follow(after, setConnection), [after]);
  return connection;
}
