import {
  defaultFieldResolver,
  getNamedType,
  isIntrospectionType,
  isLeafType,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { Refusal } from '../../src/math/refusal.js';
import type { Context } from '../context.js';
import type { Access } from './access.js';
import { confineArguments } from './arguments.js';
import { readsSharedData, reachOf } from './reach.js';
import { limitSize } from './size-limit.js';

type Resolve = GraphQLFieldResolver<unknown, Context, Record<string, unknown>>;

interface Owned {
  id?: unknown;
  code?: unknown;
  fundId?: unknown;
  fund?: unknown;
  administrator?: unknown;
  quotaDecimals?: unknown;
}

/** Goes by what the object says of its owner: a `fundId`, a `fund` or an `administrator`. */
async function isVisible(access: Access, typeName: string, value: unknown): Promise<boolean> {
  if (typeof value !== 'object' || value === null) return true;
  const { id, code, fundId, fund, administrator, quotaDecimals } = value as Owned;
  if (typeName === 'Administrator') return access.seesAdministrator(String(code));
  if (typeName === 'Fund' || quotaDecimals !== undefined) return access.seesFundId(Number(id));
  if (typeof fundId === 'number') return access.seesFundId(fundId);
  if (typeof fund === 'string') return (await access.fund(fund)) !== undefined;
  if (typeof fund === 'object' && fund !== null)
    return isVisible(access, 'Fund', await Promise.resolve(fund));
  return typeof administrator !== 'string' || access.seesAdministrator(administrator);
}

/** The last line of defence: another's object leaves a list, or becomes null. */
async function screen(access: Access, typeName: string, result: unknown): Promise<unknown> {
  if (!Array.isArray(result)) return (await isVisible(access, typeName, result)) ? result : null;
  const items: unknown[] = await Promise.all(result);
  const visible = await Promise.all(items.map((item) => isVisible(access, typeName, item)));
  return items.filter((_, index) => visible[index]);
}

function guardField(parent: GraphQLObjectType, field: GraphQLField<unknown, Context>): void {
  const reach = reachOf(parent, field as GraphQLField<unknown, unknown>);
  const type = getNamedType(field.type);
  if (reach === 'any' && field.args.length === 0 && isLeafType(type)) return;

  const isShared = readsSharedData(parent, field as GraphQLField<unknown, unknown>);
  const confined = (resolve: Resolve): Resolve => {
    const forScoped: Resolve = async (root, args, context, info) => {
      const { access } = context;
      if (reach === 'platform') access.requireUnscoped();
      if (reach === 'administrator') await access.wholeAdministrator();
      try {
        const result = await resolve(
          root,
          await confineArguments(access, reach, field.args, args),
          isShared ? context.outsideFunds() : context,
          info,
        );
        return isLeafType(type) ? result : await screen(access, type.name, result);
      } catch (error) {
        if (parent.name !== 'Mutation' || !(error instanceof Refusal)) throw error;
        return { errorCode: error.errorCode, message: error.message, details: error.details };
      }
    };
    return (root, args, context, info) =>
      (context.access.isUnscoped ? resolve : forScoped)(root, args, context, info);
  };
  field.resolve = confined(field.resolve ?? defaultFieldResolver);
  if (field.subscribe) field.subscribe = confined(field.subscribe);
}

/** Holds every field to the caller's scope: who may use it, what its arguments name, and what it returns. */
export function guardSchema(schema: GraphQLSchema, mostListed: number): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap()))
    if (isObjectType(type) && !isIntrospectionType(type))
      for (const field of Object.values<GraphQLField<unknown, Context>>(type.getFields())) {
        guardField(type, field);
        limitSize(field, mostListed);
      }
  return schema;
}
