import type { Day } from '../../calendar/day.js';
import { checkedEvent, type NewCorporateEvent } from '../../funds/books/events.js';
import { CORPORATE_EVENTS, type CorporateEvent } from '../../market/corporate-events.js';
import { instrumentOf } from '../../funds/books/request.js';
import type { ReferenceFact } from '../../market/reference-facts.js';
import { present } from '../../math/collections.js';
import type { Database } from '../../store/database.js';
import { recordFacts } from '../record-facts.js';

/** Replaces all the events of one instrument and ex-date. An empty list cancels them. */
export async function recordCorporateEvents(
  database: Database,
  author: string,
  { instrument, exDate, events }: { instrument: string; exDate: Day; events: readonly NewCorporateEvent[] },
): Promise<ReferenceFact<readonly CorporateEvent[]>> {
  const [fact] = await recordFacts(database, author, 'record corporate events', (market) => {
    const checked = market.map(events, (given) => {
      const event = checkedEvent(given, exDate);
      return 'right' in event ? { ...event, right: instrumentOf(market, event.right, exDate).code } : event;
    });
    return [CORPORATE_EVENTS.fact(instrumentOf(market, instrument, exDate).code, exDate, checked)];
  });
  return present(fact, 'the events');
}
