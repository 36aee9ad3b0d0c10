import { Ctx, Resolver, Root } from 'type-graphql';
import {
  FutureContractInput,
  FutureContractResult,
  FutureContractType,
  FutureType,
} from '../../schema/derivatives/future.js';
import { DateScalar } from '../../schema/scalars.js';
import { LAST_DAY, type Day } from '../../src/calendar/day.js';
import type { ContractSpecification } from '../../src/instruments/derivatives/contracts.js';
import type { FutureTerms } from '../../src/instruments/derivatives/future.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { allContracts, contractOn, futureExpiry } from '../../src/market/contracts.js';
import { Decimal } from '../../src/math/decimal.js';
import { recordFutureContract } from '../../src/workflows/record-contracts.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve, Write } from '../decorators.js';

function toContract([code, { pointValue, quoteSize, ...rest }]: [
  string,
  ContractSpecification,
]): FutureContractType {
  return {
    ...rest,
    code,
    pointValue: new Decimal(pointValue),
    quoteSize: quoteSize === undefined ? undefined : new Decimal(quoteSize),
  };
}

@Resolver(() => FutureType)
export class FutureResolver {
  @Read(() => [FutureContractType], "The futures contracts that are known: those built in, and users' own.")
  async futureContracts(@Ctx() context: Context): Promise<FutureContractType[]> {
    return (await (await context.view()).evaluate(allContracts)).map(toContract);
  }

  @Write(
    'price',
    () => FutureContractResult,
    'Specifies a futures contract. Every month of it is then known by its ticker.',
  )
  async registerFutureContract(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => FutureContractInput, 'The specification.') input: FutureContractInput,
  ): Promise<FutureContractType> {
    return toContract(await recordFutureContract(database, caller.name, input));
  }

  @Resolve(() => FutureContractType, 'Its latest specification.')
  async contract(
    @Ctx() context: Context,
    @Root() { terms }: Instrument<FutureTerms>,
  ): Promise<FutureContractType> {
    return (await context.view()).evaluate((market) =>
      toContract([terms.contract, contractOn(market, terms.contract)]),
    );
  }

  @Resolve(() => DateScalar, 'Its last day.')
  async expiry(@Ctx() context: Context, @Root() { terms }: Instrument<FutureTerms>): Promise<Day> {
    return (await context.view()).evaluate((market) => futureExpiry(market, terms, LAST_DAY));
  }
}
