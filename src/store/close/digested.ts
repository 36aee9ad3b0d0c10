import { hash } from 'node:crypto';

/** A line of text that is stored once, under a hash of itself. It is held as bytes, so that it is encoded only once. */
export interface Digested {
  digest: string;
  body: Buffer;
}

export function digested(line: string): Digested {
  const body = Buffer.from(line);
  return { digest: hash('sha256', body, 'base64url').slice(0, 22), body };
}

/** SQL: the table (digest, body) that the parameters from `digestsAndBodies` spell. */
export const DIGESTS_AND_BODIES = `ROWS FROM (string_to_table($1, ' '), string_to_table($2, E'\\n')) AS sent (digest, body)`;

const LINE_BREAK = Buffer.from('\n');

export function digestsAndBodies(rows: readonly Digested[]): unknown[] {
  const lines = rows.flatMap(({ body }, index) => (index === 0 ? [body] : [LINE_BREAK, body]));
  return [rows.map(({ digest }) => digest).join(' '), Buffer.concat(lines)];
}
