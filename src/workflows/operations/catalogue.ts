import pg from 'pg';

/** Every table of the program's schema, so that one added later needs no mention. TypeORM's own is left out. */
export const TABLES = `
  SELECT c.relname::text AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
  WHERE c.relnamespace = to_regnamespace(quote_ident(current_schema())) AND c.relkind = 'r' AND c.relname <> 'migrations'
  GROUP BY c.relname ORDER BY c.relname`;

export interface Table {
  name: string;
  columns: string[];
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()})`;
}

/** A connection of its own, with no time limit, that writes values in a form any server reads back exactly. */
export async function openBulkClient(url: string): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'apreco backup',
    connectionTimeoutMillis: 30_000,
  });
  // The statement in progress fails too, and says why.
  client.on('error', () => undefined);
  await client.connect();
  await client.query('SET statement_timeout = 0; SET DateStyle = ISO; SET extra_float_digits = 3');
  return client;
}
