// Hears every published quota, and after a restart or a lost connection goes on where it stopped.
//   node examples/clients/subscriber.js cursor.txt
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { ask, CREDENTIALS, ENDPOINT } from './api.js';

const QUOTAS = `subscription ($after: String) {
  quotaPublished(after: $after) { cursor quota { fund { code } date value version } }
}`;
const FORBIDDEN = 4403;
const file = process.argv[2] ?? 'cursor.txt';

function keep(cursor) {
  writeFileSync(`${file}.new`, cursor);
  renameSync(`${file}.new`, file);
}

if (!existsSync(file)) keep((await ask('{ quotaCursor }')).quotaCursor);

// The client's own retry would send the first cursor again, so this loop reconnects with the latest.
const client = createClient({
  url: ENDPOINT.replace(/^http/, 'ws'),
  webSocketImpl: WebSocket,
  connectionParams: CREDENTIALS,
  retryAttempts: 0,
});
for (;;) {
  try {
    for await (const { data, errors } of client.iterate({
      query: QUOTAS,
      variables: { after: readFileSync(file, 'utf8') },
    })) {
      if (errors) throw errors;
      const { cursor, quota } = data.quotaPublished;
      console.log(quota.fund.code, quota.date, quota.value, `version ${quota.version}`);
      // Kept after handling: a crash in between repeats one event, and loses none.
      keep(cursor);
    }
  } catch (error) {
    // GraphQL errors come as a list. Neither they nor a refused token will mend by waiting.
    if (Array.isArray(error) || error.code === FORBIDDEN)
      throw new Error(error[0]?.message ?? 'the token was refused', { cause: error });
    console.error('connection lost; trying again');
  }
  await sleep(1000);
}
