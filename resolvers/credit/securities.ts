import { Ctx, Resolver, Root } from 'type-graphql';
import { CreditIndexEnum, CreditKindEnum, CreditQuotingEnum } from '../../schema/credit/enums.js';
import { CreditSecurityInput, PrepaymentInput } from '../../schema/credit/inputs.js';
import { CreditSecurityType, CreditTermsType } from '../../schema/credit/security.js';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import { defineCreditSecurity } from '../../src/instruments/credit/define.js';
import type { CreditKind } from '../../src/instruments/credit/kinds.js';
import { horizonOf, listDates } from '../../src/instruments/credit/schedule.js';
import {
  quotingOf,
  type CreditContract,
  type CreditIndex,
  type CreditSecurityTerms,
  type Quoting,
} from '../../src/instruments/credit/terms.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { attempt, Unavailable } from '../../src/market/unavailable.js';
import { contractOf } from '../../src/pricing/credit/contract.js';
import { recordPrepayment } from '../../src/workflows/record-prepayment.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';
import { Needs, Resolve, Write } from '../decorators.js';

type Paper = Instrument<CreditSecurityTerms>;

async function contractIn(context: Context, paper: Paper): Promise<CreditContract | Unavailable> {
  return (await context.view()).evaluate((market) => attempt(() => contractOf(paper, market)));
}

@Resolver(() => CreditSecurityType)
export class CreditSecurityResolver {
  @Write(
    'price',
    () => InstrumentResult,
    'Registers a paper, or a new version of its terms. Inconsistent terms are refused.',
  )
  async registerCreditSecurity(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CreditSecurityInput, 'Its whole terms.') input: CreditSecurityInput,
  ): Promise<InstrumentRegistrationType> {
    return { instrument: await registerInstrument(database, caller.name, defineCreditSecurity(input)) };
  }

  @Write(
    'price',
    () => InstrumentResult,
    'Records an extraordinary amortisation, as a version of the terms. A second one for a day corrects the first.',
  )
  async recordPrepayment(
    @Ctx() { database, caller }: Context,
    @Needs('instrument', () => String, 'Its code or ISIN.') code: string,
    @Needs('input', () => PrepaymentInput, 'What was prepaid.') input: PrepaymentInput,
  ): Promise<InstrumentRegistrationType> {
    return { instrument: await recordPrepayment(database, caller.name, code, input) };
  }

  @Resolve(() => CreditKindEnum, 'Its legal form.')
  kind(@Root() { terms }: Paper): CreditKind {
    return terms.kind;
  }

  @Resolve(() => String, 'The debtor. For a repo, the counterparty.')
  issuer(@Root() { terms }: Paper): string {
    return terms.issuer;
  }

  @Resolve(() => DateScalar, 'As written. Null for a perpetual, or when no file gave it.', { nullable: true })
  maturity(@Root() { terms }: Paper): Day | null {
    return terms.maturity;
  }

  @Resolve(() => CreditIndexEnum, 'What it follows, if that is known.', { nullable: true })
  index(@Root() { terms }: Paper): CreditIndex | undefined {
    return terms.index;
  }

  @Resolve(() => CreditQuotingEnum, 'What its market rate means, if that is known.', { nullable: true })
  quoting(@Root() { terms }: Paper): Quoting | undefined {
    return quotingOf(terms);
  }

  @Resolve(() => CreditTermsType, 'Null when its flows cannot be built: `whyNoTerms` says why.', {
    nullable: true,
  })
  async creditTerms(@Root() paper: Paper, @Ctx() context: Context): Promise<CreditTermsType | null> {
    const contract = await contractIn(context, paper);
    if (contract instanceof Unavailable) return null;
    const end = horizonOf(contract, contract.startDate);
    return {
      dayCount: 'BUSINESS_252',
      compounding: 'EXPONENTIAL',
      capitalizationDates: [],
      amortizations: [],
      amortizationBase: 'FACE',
      prepayments: [],
      rateSteps: [],
      buyBacks: [],
      redeemable: false,
      ...contract,
      interestDates: listDates(contract.interestDates, end),
      callDates: listDates(contract.callDates, end),
    };
  }

  @Resolve(() => String, 'What is lacking to build its flows, if anything.', { nullable: true })
  async whyNoTerms(@Root() paper: Paper, @Ctx() context: Context): Promise<string | null> {
    const contract = await contractIn(context, paper);
    return contract instanceof Unavailable ? contract.message : null;
  }
}
