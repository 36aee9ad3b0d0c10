import 'reflect-metadata';
import { lexicographicSortSchema, printSchema, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { CalendarResolver } from './calendar.js';
import { checkRole } from './decorators.js';
import { FundResolver } from './funds.js';
import { ImportResolver } from './imports.js';
import { FederalBondResolver } from './instruments/federal-bonds.js';
import { InstrumentResolver } from './instruments/instruments.js';
import { ListedSecurityResolver } from './instruments/listed-securities.js';
import { ObservationResolver } from './observations.js';
import { PolicyResolver } from './policies.js';
import { PriceResolver } from './prices.js';
import { QuotaEventResolver } from './quota-events.js';
import { QuotaResolver } from './quotas.js';
import { ValuationResolver } from './valuations.js';

const RESOLVERS = [
  CalendarResolver,
  FederalBondResolver,
  FundResolver,
  ImportResolver,
  InstrumentResolver,
  ListedSecurityResolver,
  ObservationResolver,
  PolicyResolver,
  PriceResolver,
  QuotaEventResolver,
  QuotaResolver,
  ValuationResolver,
] as const;

// type-graphql demands one, though subscriptions here follow the ledger and never use it.
const UNUSED_PUB_SUB = {} as PubSub;

export function buildApiSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: RESOLVERS,
    authChecker: checkRole,
    pubSub: UNUSED_PUB_SUB,
    validate: false,
  });
}

/** The text of schema/schema.graphql. */
export function printApiSchema(): string {
  return `# Written by \`npm run schema\`. Do not edit.\n\n${printSchema(lexicographicSortSchema(buildApiSchema()))}\n`;
}
