import {
  getNamedType,
  isInputObjectType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
} from 'graphql';
import { Extensions } from 'type-graphql';

/**
 * The narrowest token that may use a field.
 * - `any`: every token. The field is public, or its resolver goes through `context.access`.
 * - `named-funds`: every token, for the funds that its arguments name.
 * - `administrator`: a token for a whole administrator.
 * - `platform`: an unscoped token.
 */
export type Reach = 'any' | 'named-funds' | 'administrator' | 'platform';

/** Overrides what `reachOf` would infer. */
export function OpenTo(reach: Reach): MethodDecorator {
  return Extensions({ reach });
}

export const FUND_ARGUMENTS: ReadonlySet<string> = new Set(['fund', 'funds']);
export const ADMINISTRATOR_ARGUMENT = 'administrator';

/** Queries of what all administrators share: market data, terms, policies and calculators. */
const SHARED = new Set(
  `businessDays calendarExceptions curve curves instrument instruments observations policies priceSources prices
  series volatilitySurface futureContracts copomMeetings issuer issuers paperRatings scorecards defaultStatuses overdueBands`.split(
    /\s+/,
  ),
);

const DECLARED: Readonly<Record<string, Reach>> = {
  'Administrator.code': 'any',
  'Administrator.name': 'any',
  'Administrator.cnpj': 'any',
  'Administrator.policy': 'any',
  // An archive may bring holdings along with its prices, and warnings may name them.
  'Import.warnings': 'platform',
};

type Field = GraphQLField<unknown, unknown>;

/** Of the field's arguments, and of the fields of those that are inputs. */
export function argumentNames({ args }: Field): string[] {
  return args.flatMap(({ name, type }) => {
    const named = getNamedType(type);
    return isInputObjectType(named) ? Object.keys(named.getFields()) : [name];
  });
}

function isSharedQuery(parent: GraphQLNamedType, { name }: Field): boolean {
  return parent.name === 'Query' && (SHARED.has(name) || name.startsWith('calculate'));
}

/** Whether the field is about instruments or the market, and about no fund. */
export function readsSharedData(parent: GraphQLObjectType, field: Field): boolean {
  const names = argumentNames(field);
  if (parent.name === 'Mutation' || names.some((name) => FUND_ARGUMENTS.has(name))) return false;
  return (
    isSharedQuery(parent, field) ||
    (parent.name === 'Query' && names.some((name) => /^instruments?$/.test(name))) ||
    parent.getInterfaces().some(({ name }) => name === 'Instrument')
  );
}

/** A root field that says nothing, and names neither a fund nor an administrator, is closed to scoped tokens. */
export function reachOf(parent: GraphQLNamedType, field: Field): Reach {
  const declared = (field.extensions.reach as Reach | undefined) ?? DECLARED[`${parent.name}.${field.name}`];
  if (declared) return declared;
  if (parent.name === 'Administrator') return 'administrator';
  if (!['Query', 'Mutation', 'Subscription'].includes(parent.name)) return 'any';
  if (isSharedQuery(parent, field)) return 'any';
  const names = argumentNames(field);
  const namesAdministrator = names.includes(ADMINISTRATOR_ARGUMENT);
  if (namesAdministrator && parent.name === 'Mutation') return 'administrator';
  if (names.some((name) => FUND_ARGUMENTS.has(name))) return 'named-funds';
  return namesAdministrator ? 'administrator' : 'platform';
}
