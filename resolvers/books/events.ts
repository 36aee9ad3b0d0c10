import { Ctx, Resolver } from 'type-graphql';
import { CorporateEventsResult, CorporateEventsType } from '../../schema/books/events.js';
import { CORPORATE_EVENTS, type CorporateEvent } from '../../src/market/corporate-events.js';
import { findInstrument } from '../../src/market/instruments.js';
import type { ReferenceFact } from '../../src/market/reference-facts.js';
import { Decimal } from '../../src/math/decimal.js';
import { recordCorporateEvents } from '../../src/workflows/books/record-events.js';
import type { Context } from '../context.js';
import { Needs, OpenTo, Read, Write } from '../decorators.js';
import { checkListSize } from '../paging.js';

function shown({ key, effectiveFrom, body }: ReferenceFact<readonly CorporateEvent[]>): CorporateEventsType {
  const events = body.map((event) =>
    'amount' in event
      ? { ...event, amount: new Decimal(event.amount) }
      : { ...event, shares: new Decimal(event.shares), per: new Decimal(event.per) },
  );
  return { instrument: key, exDate: effectiveFrom, events };
}

@Resolver()
export class CorporateEventResolver {
  @OpenTo('any')
  @Read(() => [CorporateEventsType], "An instrument's dividends, splits and the like, oldest first.")
  async corporateEvents(
    @Ctx() context: Context,
    @Needs('instrument', () => String, 'Its code or ISIN.') instrument: string,
  ): Promise<CorporateEventsType[]> {
    return (await context.view()).evaluate((market) => {
      const found = findInstrument(market, instrument);
      return found ? CORPORATE_EVENTS.history(market, found.code).map(shown) : [];
    });
  }

  @Write(
    'price',
    () => CorporateEventsResult,
    'Replaces the events of one instrument and ex-date. They post in every fund that keeps its own books.',
  )
  async recordCorporateEvents(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => CorporateEventsType, 'The events.') input: CorporateEventsType,
  ): Promise<CorporateEventsType> {
    checkListSize(input.events, 'events');
    return shown(await recordCorporateEvents(database, caller.name, input));
  }
}
