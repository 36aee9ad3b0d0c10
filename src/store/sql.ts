import { QueryFailedError, type QueryRunner } from 'typeorm';
import { invalidInput } from '../math/refusal.js';

/** Runs statements, on the pool or inside one transaction. Values always travel as parameters. */
export interface Sql {
  /** Columns come back in camelCase. */
  rows<T>(text: string, parameters?: readonly unknown[]): Promise<T[]>;
}

/** The advisory locks that the program takes, all under one first key. */
export const LOCK_SPACE = 0x61707263;
export const LOCKS = { migration: 1, writer: 2, stamp: 3, embeddedUser: 4 } as const;

const UNSTORABLE_TEXT = new Set(['22021', '22P05']);
const CANCELLED = '57014';

function camelCase(rows: Record<string, unknown>[]): Record<string, unknown>[] {
  const names = Object.keys(rows[0] ?? {}).map(
    (name) => [name, name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase())] as const,
  );
  if (names.every(([name, camel]) => name === camel)) return rows;
  return rows.map((row) => {
    const renamed: Record<string, unknown> = {};
    for (const [name, camel] of names) renamed[camel] = row[name];
    return renamed;
  });
}

export async function runStatement<T>(
  runner: QueryRunner,
  text: string,
  parameters: readonly unknown[] = [],
): Promise<T[]> {
  try {
    const { records } = await runner.query(text, [...parameters], true);
    return camelCase(records as Record<string, unknown>[]) as T[];
  } catch (error) {
    const code =
      error instanceof QueryFailedError ? (error.driverError as { code?: string }).code : undefined;
    if (code === CANCELLED)
      throw invalidInput("the database took longer than a statement's time limit: ask for less at once");
    throw code && UNSTORABLE_TEXT.has(code) ? invalidInput('text cannot hold a NUL character') : error;
  }
}

/** Runs tasks one after another, in the order they came. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}
