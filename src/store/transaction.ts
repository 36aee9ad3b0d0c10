import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { EntityTarget, QueryDeepPartialEntity, QueryRunner } from 'typeorm';
import { Queue, runStatement, type Sql } from './sql.js';

/** One connection. Its statements wait their turn, so loaders that run side by side can share it. */
export class Transaction implements Sql {
  private readonly queue = new Queue();

  constructor(private readonly runner: QueryRunner) {}

  rows<T>(text: string, parameters?: readonly unknown[]): Promise<T[]> {
    return this.queue.run(() => runStatement<T>(this.runner, text, parameters));
  }

  async insert<T extends object>(entity: EntityTarget<T>, row: Omit<T, 'id'> & Partial<T>): Promise<void> {
    await this.queue.run(() => this.runner.manager.insert(entity, { ...row } as QueryDeepPartialEntity<T>));
  }

  /** Streams rows in PostgreSQL's text format into `COPY … FROM STDIN`. */
  copy(statement: string, rows: AsyncIterable<string>): Promise<void> {
    return this.queue.run(async () => {
      const client = (await this.runner.connect()) as pg.PoolClient;
      await pipeline(rows, client.query(copyFrom(statement)));
    });
  }
}

const COPY_ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\0': '',
};

export function copyText(text: string | null): string {
  return text === null ? '\\N' : text.replace(/[\\\t\n\r\0]/g, (character) => COPY_ESCAPES[character] ?? '');
}
