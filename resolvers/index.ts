import 'reflect-metadata';
import { lexicographicSortSchema, printSchema, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { AdministratorResolver } from './administrators.js';
import { CalendarResolver } from './calendar.js';
import { CREDIT_RESOLVERS } from './credit/index.js';
import { SPREAD_RESOLVERS } from './spreads/index.js';
import { DERIVATIVE_RESOLVERS } from './derivatives/index.js';
import { OTC_RESOLVERS } from './otc/index.js';
import { ALTERNATIVE_RESOLVERS } from './alternatives/index.js';
import { CurveResolver, LineageResolver } from './curves.js';
import { SeriesResolver } from './series.js';
import { SourceResolver } from './sources.js';
import { VolatilityResolver } from './volatility.js';
import { COMMITTEE_RESOLVERS } from './committee/index.js';
import { CONTROL_RESOLVERS } from './controls/index.js';
import { BOOK_RESOLVERS } from './books/index.js';
import { CUSTODY_RESOLVERS } from './custody/index.js';
import { CLOSE_RESOLVERS } from './close/index.js';
import { ACCESS_RESOLVERS } from './access/index.js';
import { guardSchema } from './access/guard.js';
import { MAX_LISTED_OBJECTS } from './access/size-limit.js';
import { checkRole } from './decorators.js';
import { FundResolver } from './funds.js';
import { ImportResolver } from './imports.js';
import { FederalBondResolver } from './instruments/federal-bonds.js';
import { InstrumentResolver } from './instruments/instruments.js';
import { ListedSecurityResolver } from './instruments/listed-securities.js';
import { ObservationResolver } from './observations.js';
import { PolicyResolver } from './policies.js';
import { PricePartResolver, PriceResolver } from './prices.js';
import { QuotaEventResolver } from './quota-events.js';
import { QuotaResolver } from './quotas.js';
import { ValuationResolver } from './valuations.js';

const RESOLVERS = [
  AdministratorResolver,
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
  CurveResolver,
  LineageResolver,
  SeriesResolver,
  SourceResolver,
  VolatilityResolver,
  PricePartResolver,
  ...CREDIT_RESOLVERS,
  ...SPREAD_RESOLVERS,
  ...DERIVATIVE_RESOLVERS,
  ...OTC_RESOLVERS,
  ...ALTERNATIVE_RESOLVERS,
  ...COMMITTEE_RESOLVERS,
  ...CONTROL_RESOLVERS,
  ...BOOK_RESOLVERS,
  ...CUSTODY_RESOLVERS,
  ...CLOSE_RESOLVERS,
  ...ACCESS_RESOLVERS,
] as const;

// type-graphql demands one, though subscriptions here follow the ledger and never use it.
const UNUSED_PUB_SUB = {} as PubSub;

export function buildApiSchema(mostListed = MAX_LISTED_OBJECTS): GraphQLSchema {
  return guardSchema(
    buildSchemaSync({
      resolvers: RESOLVERS,
      authChecker: checkRole,
      pubSub: UNUSED_PUB_SUB,
      validate: false,
    }),
    mostListed,
  );
}

/** The text of schema/schema.graphql. */
export function printApiSchema(): string {
  return `# Written by \`npm run schema\`. Do not edit.\n\n${printSchema(lexicographicSortSchema(buildApiSchema()))}\n`;
}
