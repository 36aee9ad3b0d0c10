import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  type GraphQLField,
} from 'graphql';
import { overLimit } from '../../src/server/limits.js';
import type { Context } from '../context.js';

export const MAX_LISTED_OBJECTS = 3_000_000;

const listed = new WeakMap<Context, number>();

function counted(context: Context, items: unknown, most: number): unknown {
  const total = (listed.get(context) ?? 0) + (Array.isArray(items) ? items.length : 0);
  listed.set(context, total);
  if (total > most) throw overLimit(`a reply may list up to ${most} objects: ask for smaller pages`);
  return items;
}

/** A query's cost is a guess made beforehand. This stops a reply that turns out too large for memory. */
export function limitSize(field: GraphQLField<unknown, Context>, most: number): void {
  const { resolve = defaultFieldResolver, type } = field;
  if (!isListType(getNullableType(type)) || isLeafType(getNamedType(type))) return;
  field.resolve = (root, args, context, info) => {
    const items = resolve(root, args, context, info);
    return items instanceof Promise
      ? items.then((found) => counted(context, found, most))
      : counted(context, items, most);
  };
}
