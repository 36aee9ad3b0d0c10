import { LAST_DAY, type Day } from '../../calendar/day.js';
import type { Instrument } from '../../instruments/instrument.js';
import { DEFAULT_STATUSES, defaultStatusOf, isInDefault } from '../../market/issuers/defaults.js';
import type { Snapshot } from '../../market/snapshot.js';
import { whyNoSchedule } from '../../pricing/payments.js';

/** A missed payment is often put on record some days after it fell due. */
function missedOn(market: Snapshot, code: string, date: Day): boolean {
  return (
    isInDefault(market, code, date) ||
    DEFAULT_STATUSES.history(market, code).some(
      ({ effectiveFrom, body: { overdueSince } }) =>
        overdueSince !== null && overdueSince <= date && date < effectiveFrom,
    )
  );
}

/** Of an instrument and a note's parts, those with a status on record. One read of them all serves every paper. */
function papersOnRecord(market: Snapshot, { code, terms }: Instrument): string[] {
  const parts = terms.family === 'STRUCTURED_NOTE' ? terms.parts : [];
  const papers = [code, ...parts.flatMap((part) => (part.kind === 'INSTRUMENT' ? part.underlying : []))];
  return papers.filter((paper) => defaultStatusOf(market, paper, LAST_DAY));
}

/** The paper whose default keeps an instrument from paying on a day: itself, or a part of a note. */
export function defaulterOf(market: Snapshot, instrument: Instrument, date: Day): string | undefined {
  return papersOnRecord(market, instrument).find((paper) => missedOn(market, paper, date));
}

/** Whether its redemption may not have posted, so that only a trade takes it out of the books. */
export function mayOutliveMaturity(market: Snapshot, instrument: Instrument): boolean {
  return papersOnRecord(market, instrument).length > 0 || whyNoSchedule(market, instrument) !== undefined;
}
