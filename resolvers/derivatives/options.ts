import { Ctx, Resolver, Root } from 'type-graphql';
import {
  CopomMeetingsInput,
  CopomMeetingsResult,
  CopomMeetingsType,
  OptionInputType,
  OptionTermsType,
  OptionType,
} from '../../schema/derivatives/option.js';
import {
  InstrumentResult,
  InstrumentType,
  type InstrumentRegistrationType,
} from '../../schema/instruments/instrument.js';
import { optionTerms } from '../../src/instruments/derivatives/option-input.js';
import { optionName, type OptionTerms } from '../../src/instruments/derivatives/option.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { COPOM_MEETINGS } from '../../src/market/contracts.js';
import { findInstrument } from '../../src/market/instruments.js';
import { Decimal } from '../../src/math/decimal.js';
import { recordCopomMeetings } from '../../src/workflows/record-contracts.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve, Write } from '../decorators.js';

const maybe = (text: string | undefined): Decimal | undefined =>
  text === undefined ? undefined : new Decimal(text);

@Resolver(() => OptionType)
export class OptionResolver {
  @Write('price', () => InstrumentResult, 'Registers an option, or corrects or amends its terms.')
  async registerOption(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => OptionInputType, 'The option.') input: OptionInputType,
  ): Promise<InstrumentRegistrationType> {
    const { code, name, isin, effectiveFrom } = input;
    const terms = optionTerms(input);
    return {
      instrument: await registerInstrument(database, caller.name, {
        code,
        name: name ?? optionName(terms),
        isin,
        effectiveFrom,
        terms,
      }),
    };
  }

  @Read(() => CopomMeetingsType, 'The Copom meetings that are recorded.')
  async copomMeetings(@Ctx() context: Context): Promise<CopomMeetingsType> {
    const years = await (await context.view()).evaluate((market) => COPOM_MEETINGS.all(market));
    return { dates: years.flatMap(({ body }) => body) };
  }

  @Write(
    'price',
    () => CopomMeetingsResult,
    "Records the Copom's calendar, which the model for Copom options needs.",
  )
  async recordCopomMeetings(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CopomMeetingsInput, 'The meetings.') { dates }: CopomMeetingsInput,
  ): Promise<CopomMeetingsType> {
    return { dates: await recordCopomMeetings(database, caller.name, dates) };
  }

  @Resolve(() => OptionTermsType, 'Its contract.')
  optionTerms(@Root() { terms }: Instrument<OptionTerms>): OptionTermsType {
    const { barrier, autocalls } = terms;
    return {
      ...terms,
      strike: new Decimal(terms.strike),
      pointValue: new Decimal(terms.pointValue ?? 1),
      currency: terms.currency ?? 'BRL',
      quoteSize: new Decimal(terms.quoteSize ?? 1),
      dividendYield: maybe(terms.dividendYield),
      payout: maybe(terms.payout),
      limit: maybe(terms.limit),
      barrier: barrier && { ...barrier, level: new Decimal(barrier.level), rebate: maybe(barrier.rebate) },
      autocalls: autocalls?.map(({ date, trigger, amount }) => ({
        date,
        trigger: new Decimal(trigger),
        amount: new Decimal(amount),
      })),
    };
  }

  @Resolve(() => InstrumentType, 'What it is on, when that is a known instrument.', { nullable: true })
  async underlyingInstrument(
    @Ctx() context: Context,
    @Root() { terms }: Instrument<OptionTerms>,
  ): Promise<Instrument | undefined> {
    return (await context.view()).evaluate((market) => findInstrument(market, terms.underlying));
  }
}
