import { checkContract } from '../instruments/credit/define.js';
import { parseInput, PREPAYMENT_INPUT } from '../instruments/credit/input.js';
import { hasContract } from '../instruments/credit/terms.js';
import { findInstrument, INSTRUMENT_VERSIONS, type InstrumentVersion } from '../market/instruments.js';
import type { Snapshot } from '../market/snapshot.js';
import { compareText, present } from '../math/collections.js';
import { invalidInput, notFound, quoted } from '../math/refusal.js';
import { statedPrepayments } from '../pricing/credit/contract.js';
import type { Database } from '../store/database.js';
import { appendInstruments } from '../store/queries/instruments.js';

/** The terms in force on the day, and every later version, each with the prepayment in it. */
function versionsWith(market: Snapshot, given: string, input: unknown): InstrumentVersion[] {
  const prepayment = parseInput(PREPAYMENT_INPUT, input);
  const { date } = prepayment;
  const code = findInstrument(market, given)?.code;
  if (!code) throw notFound(`there is no instrument ${quoted(given)}`);
  const prepayments = [
    ...statedPrepayments(market, code).filter((other) => other.date !== date),
    prepayment,
  ].sort((a, b) => compareText(a.date, b.date));
  const later = market
    .read(INSTRUMENT_VERSIONS, code)
    .filter((version) => version.code === code && version.effectiveFrom > date);
  return [...new Set([date, ...later.map(({ effectiveFrom }) => effectiveFrom)])].map((effectiveFrom) => {
    const { terms, isin, name } = present(findInstrument(market, code, effectiveFrom), 'a version');
    if (terms.family !== 'CREDIT_SECURITY' || !hasContract(terms))
      throw invalidInput(`${code} is not a credit security with registered terms`);
    const amended = { ...terms, prepayments };
    checkContract(amended);
    return { code, isin, name, terms: amended, effectiveFrom };
  });
}

/** Records an extraordinary amortisation as a version of the terms. A second one for a day corrects the first. */
export function recordPrepayment(
  database: Database,
  author: string,
  code: string,
  prepayment: unknown,
): Promise<InstrumentVersion> {
  return database.write(author, async (writer) => {
    const versions = await writer.view.evaluate((market) => versionsWith(market, code, prepayment));
    const first = present(versions[0], 'a version');
    await appendInstruments(writer.sql, versions, writer.record('record prepayment', { code: first.code }));
    return first;
  });
}
