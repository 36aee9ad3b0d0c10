import { GraphQLError } from 'graphql';
import {
  Arg,
  Authorized,
  FieldResolver,
  Mutation,
  Query,
  UseMiddleware,
  type AuthChecker,
  type MiddlewareFn,
} from 'type-graphql';
import type { TypeThunk } from '../schema/decorators.js';
import { DateScalar, DateTimeScalar } from '../schema/scalars.js';
import { Refusal } from '../src/math/refusal.js';
import { ANONYMOUS } from '../src/server/authentication.js';
import { hasRole, type Role } from '../src/workflows/tokens.js';
import type { Context } from './context.js';

export { OpenTo } from './access/reach.js';

interface Nullability {
  nullable?: boolean;
}

function all(...decorators: MethodDecorator[]): MethodDecorator {
  return (target, key, descriptor) => {
    for (const decorate of decorators) decorate(target, key, descriptor);
  };
}

export const checkRole: AuthChecker<Context, Role> = ({ context: { caller } }, roles) => {
  const lacking = roles.find((role) => !hasRole(caller, role));
  if (lacking === undefined) return true;
  throw caller === ANONYMOUS
    ? new GraphQLError('this needs a token: send the header "Authorization: Bearer TOKEN"', {
        extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } },
      })
    : new GraphQLError(`this needs a token with the role "${lacking}"`, {
        extensions: { code: 'FORBIDDEN', http: { status: 403 } },
      });
};

const refusalsAsData: MiddlewareFn<Context> = async ({ context }, next) => {
  try {
    return (await next()) as unknown;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errorCode: error.errorCode, message: error.message, details: error.details };
  } finally {
    context.moveOn();
  }
};

/** A root query. */
export function Read(type: TypeThunk, description: string, options: Nullability = {}): MethodDecorator {
  return all(Query(type, { description, ...options }), Authorized<Role>('read'));
}

/** A mutation. Its type is a `resultUnion`: a `Refusal` that it throws comes back as data. */
export function Write(role: Role, type: TypeThunk, description: string): MethodDecorator {
  return all(Mutation(type, { description }), Authorized<Role>(role), UseMiddleware(refusalsAsData));
}

/** A field that is looked up or worked out. */
export function Resolve(type: TypeThunk, description: string, options: Nullability = {}): MethodDecorator {
  return FieldResolver(type, { description, ...options });
}

export function Needs(
  name: string,
  type: TypeThunk,
  description: string,
  defaultValue?: unknown,
): ParameterDecorator {
  return Arg(name, type, { description, defaultValue }) as ParameterDecorator;
}

export function Takes(name: string, type: TypeThunk, description: string): ParameterDecorator {
  return Arg(name, type, { description, nullable: true }) as ParameterDecorator;
}

export const FromDay = (): ParameterDecorator => Takes('from', () => DateScalar, 'The first day, included.');
export const ToDay = (): ParameterDecorator => Takes('to', () => DateScalar, 'The last day, included.');

export function KnownAt(): ParameterDecorator {
  return Takes(
    'knownAt',
    () => DateTimeScalar,
    'Uses only what had been recorded by this instant. Default: now.',
  );
}

export function PolicyCode(): ParameterDecorator {
  return Takes('policy', () => String, "A policy's code. Default: the administrator's.");
}

export function AdministratorCode(): ParameterDecorator {
  return Takes(
    'administrator',
    () => String,
    "An administrator's code. Default: the token's own, else the default one.",
  );
}
