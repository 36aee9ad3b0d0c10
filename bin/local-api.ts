import { graphql, type GraphQLSchema } from 'graphql';
import { invalidInput } from '../src/math/refusal.js';
import type { Database } from '../src/store/database.js';
import { commandLineAuthor } from './storage.js';

let schema: GraphQLSchema | undefined;

/** Runs an operation of the public API in this process, so that the command line shows what clients get. */
export async function queryLocally<T>(
  database: Database,
  source: string,
  variableValues: Record<string, unknown>,
): Promise<T> {
  // Loaded late, to keep the commands that need no schema quick to start.
  const [{ buildApiSchema }, { Context }] = await Promise.all([
    import('../resolvers/index.js'),
    import('../resolvers/context.js'),
  ]);
  const contextValue = new Context({ database }, { name: commandLineAuthor(), roles: ['admin'] });
  schema ??= buildApiSchema();
  const { data, errors } = await graphql({ schema, source, variableValues, contextValue });
  const [error] = errors ?? [];
  if (error) throw error.path && error.originalError ? error.originalError : invalidInput(error.message);
  return data as T;
}
