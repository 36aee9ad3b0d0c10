import { parseText } from '../../instruments/identifiers.js';
import { present } from '../../math/collections.js';
import { isWholeNumber } from '../../math/parse-decimal.js';
import { invalidInput, notFound, quoted } from '../../math/refusal.js';
import { appendBooking, bookingById, type StoredBooking } from '../../store/books/bookings.js';
import type { Database } from '../../store/database.js';
import { requireFund } from '../../store/queries/funds.js';

/** Makes a booking count as never made. Repeating it gives the same reversal. */
export async function reverseBooking(
  database: Database,
  author: string,
  input: { fund: string; id: string; reason: string },
): Promise<StoredBooking> {
  const reason = parseText(input.reason, 'reason');
  return database.write(author, async (writer) => {
    const { view } = writer;
    const fund = await requireFund(view, input.fund);
    const booking = isWholeNumber(input.id) ? await view.load(bookingById, Number(input.id)) : undefined;
    if (booking?.fundId !== fund.id) throw notFound(`${fund.code} has no booking ${quoted(input.id)}`);
    const { id, fundId, date, affectsFrom, reverses, reversedBy } = booking;
    if (reverses !== null)
      throw invalidInput(`booking ${id} is itself a reversal: book the entry again instead`);
    if (reversedBy !== null) return present(await view.load(bookingById, reversedBy), 'the reversal');
    return appendBooking(
      writer.sql,
      {
        fundId,
        date,
        affectsFrom,
        entry: { kind: 'REVERSAL', reason },
        requestKey: null,
        requestDigest: null,
        reverses: id,
      },
      writer.record('reverse booking', { fund: fund.code, booking: id }),
    );
  });
}
