import 'reflect-metadata';
import pg from 'pg';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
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

export function createDataSource(url: string, onIdleError: (error: unknown) => void): DataSource {
  return new DataSource({
    type: 'postgres',
    url,
    applicationName: 'apreco',
    entities: ENTITIES,
    migrations: MIGRATIONS,
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolSize: 10,
    connectTimeoutMS: 30_000,
    poolErrorHandler: onIdleError,
    // Batched lookups look costly to the planner, and compiling them takes longer than running them.
    extra: { types: exactTypes(), options: '-c DateStyle=ISO -c jit=off' },
  });
}
