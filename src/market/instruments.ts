import { LAST_DAY, type Day } from '../calendar/day.js';
import { isCode, normalizeCode } from '../instruments/identifiers.js';
import { instrumentFromCode, type Instrument } from '../instruments/instrument.js';
import { futureOfOwnContract } from './contracts.js';
import { dataset, type Snapshot } from './snapshot.js';

export interface InstrumentVersion extends Instrument {
  /** The first day that these terms hold. */
  effectiveFrom: Day;
}

/** Every version registered under a code or an ISIN, by effective date and then by recording. */
export const INSTRUMENT_VERSIONS = dataset<string, readonly InstrumentVersion[]>(
  'instruments',
  (code) => code,
);

/** The instrument with this code or ISIN, on its terms as of `date` (default: the latest). */
export function findInstrument(
  market: Snapshot,
  codeOrIsin: string,
  date: Day = LAST_DAY,
): Instrument | undefined {
  const spelled = normalizeCode(codeOrIsin);
  if (!isCode(spelled)) return undefined;
  const builtIn = instrumentFromCode(spelled);
  const code = builtIn?.code ?? spelled;
  const versions = market.read(INSTRUMENT_VERSIONS, code);
  const byCode = versions.filter((version) => version.code === code);
  const candidates = byCode.length > 0 ? byCode : versions;
  // A listing is known from the first file that shows it, but existed before: its earliest terms reach back.
  const earliest = candidates[0]?.effectiveFrom ?? date;
  const asOf = date > earliest ? date : earliest;
  return (
    candidates.findLast((version) => version.effectiveFrom <= asOf) ??
    builtIn ??
    futureOfOwnContract(market, code)
  );
}
