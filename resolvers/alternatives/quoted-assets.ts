import { Ctx, Resolver } from 'type-graphql';
import { FundQuotaInput, FundQuotaType } from '../../schema/alternatives/fund-quota.js';
import {
  OffshoreBondInput,
  OffshoreBondType,
  OffshoreSecurityInput,
  OffshoreSecurityType,
} from '../../schema/alternatives/offshore.js';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import { fundQuotaTerms } from '../../src/instruments/alternatives/fund-quota.js';
import { offshoreBondTerms } from '../../src/instruments/alternatives/offshore-bond.js';
import { offshoreSecurityTerms } from '../../src/instruments/alternatives/offshore-security.js';
import type { Context } from '../context.js';
import { Needs, Write } from '../decorators.js';
import { register } from './register.js';

@Resolver(() => FundQuotaType)
export class FundQuotaResolver {
  @Write(
    'price',
    () => InstrumentResult,
    'Registers a quota of an unlisted fund, to give it a code, a name or a kind.',
  )
  registerFundQuota(
    @Ctx() context: Context,
    @Needs('input', () => FundQuotaInput, 'The quota.') input: FundQuotaInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, fundQuotaTerms(input.code, input.terms));
  }
}

@Resolver(() => OffshoreSecurityType)
export class OffshoreSecurityResolver {
  @Write('price', () => InstrumentResult, 'Registers a foreign share, fund or derivative, or amends it.')
  registerOffshoreSecurity(
    @Ctx() context: Context,
    @Needs('input', () => OffshoreSecurityInput, 'The security.') input: OffshoreSecurityInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, offshoreSecurityTerms(input.code, input.terms));
  }
}

@Resolver(() => OffshoreBondType)
export class OffshoreBondResolver {
  @Write('price', () => InstrumentResult, 'Registers a bond issued abroad, or amends it.')
  registerOffshoreBond(
    @Ctx() context: Context,
    @Needs('input', () => OffshoreBondInput, 'The bond.') input: OffshoreBondInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, offshoreBondTerms(input.terms));
  }
}
