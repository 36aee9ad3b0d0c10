import 'reflect-metadata';
import pg from 'pg';
import {
  DataSource,
  DefaultNamingStrategy,
  EventSubscriber,
  type EntitySubscriberInterface,
  type TransactionStartEvent,
} from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { ENTITIES } from './entities/index.js';

const OID = { int8: 20, textArray: 1009, int8Array: 1016, date: 1082, dateArray: 1182, numericArray: 1231 };

/** By default pg reads a day as an instant in the local zone, and an array of numerics as floats. */
function exactTypes(): pg.TypeOverrides {
  const types = new pg.TypeOverrides();
  const textArray = types.getTypeParser(OID.textArray) as unknown as (text: string) => string[];
  types.setTypeParser(OID.int8, Number);
  types.setTypeParser(OID.int8Array, (text: string) => textArray(text).map(Number));
  types.setTypeParser(OID.date, (text: string) => text);
  types.setTypeParser(OID.dateArray, textArray);
  types.setTypeParser(OID.numericArray, textArray);
  return types;
}

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, customName: string | undefined): string {
    return customName ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** The URL's `statement_timeout` overrides it. */
const STATEMENT_TIMEOUT_MS = 120_000;

/** The limit on a statement's time is for reads. A write may be a large import, or be waiting its turn behind one. */
@EventSubscriber()
class UntimedWrites implements EntitySubscriberInterface {
  async afterTransactionStart({ queryRunner }: TransactionStartEvent): Promise<void> {
    await queryRunner.query('SET LOCAL statement_timeout = 0');
  }
}

export function createDataSource(
  url: string,
  onIdleError: (error: unknown) => void,
  migrations: readonly (new () => object)[] = MIGRATIONS,
): DataSource {
  return new DataSource({
    type: 'postgres',
    url,
    applicationName: 'apreco',
    entities: ENTITIES,
    migrations: [...migrations],
    subscribers: [UntimedWrites],
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolSize: 10,
    connectTimeoutMS: 30_000,
    poolErrorHandler: onIdleError,
    // Batched lookups look costly to the planner, and compiling them takes longer than running them.
    extra: {
      types: exactTypes(),
      options: '-c DateStyle=ISO -c jit=off',
      statement_timeout: STATEMENT_TIMEOUT_MS,
      keepAlive: true,
    },
  });
}
