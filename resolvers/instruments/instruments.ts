import { Ctx, Resolver } from 'type-graphql';
import { InstrumentType } from '../../schema/instruments/instrument.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { findInstrument } from '../../src/market/instruments.js';
import type { Context } from '../context.js';
import { Needs, Read } from '../decorators.js';

@Resolver()
export class InstrumentResolver {
  @Read(() => InstrumentType, 'By code (LTN-2025-01-01, NTN-B-2035-05-15, PETR4) or by ISIN.', {
    nullable: true,
  })
  async instrument(
    @Ctx() context: Context,
    @Needs('code', () => String, 'In any letter case.') code: string,
  ): Promise<Instrument | undefined> {
    return (await context.view()).evaluate((market) => findInstrument(market, code));
  }
}
