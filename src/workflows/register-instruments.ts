import { FIRST_DAY, type Day } from '../calendar/day.js';
import { OWN_TERMS_FROM } from '../instruments/credit/terms.js';
import { parseCode, parseIsin, parseText } from '../instruments/identifiers.js';
import { instrumentFromCode, type Family, type Instrument, type Terms } from '../instruments/instrument.js';
import { findInstrument, type InstrumentVersion } from '../market/instruments.js';
import type { Snapshot } from '../market/snapshot.js';
import { isSeriesKey } from '../market/typed-figure.js';
import { Refusal } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { appendInstruments } from '../store/queries/instruments.js';

export interface Registration {
  code: string;
  name: string;
  isin?: string | null | undefined;
  terms: Terms;
  /** Without it, the registration corrects the latest terms rather than amends them from a day on. */
  effectiveFrom?: Day | null | undefined;
}

/** A fund held by its CNPJ needs no registration either, but may be given a name and a kind. */
function isBuiltIn(code: string): boolean {
  const family = instrumentFromCode(code)?.terms.family;
  return isSeriesKey(code) || (family !== undefined && family !== 'FUND_QUOTA');
}

/** What already goes by a registration's code, and by its ISIN. */
interface Taken {
  family: Family | undefined;
  isinOwner: string | undefined;
}

export function takenBy(
  market: Snapshot,
  { code, isin }: Pick<Instrument, 'code' | 'isin'>,
  date?: Day,
): Taken & { existing: Instrument | undefined } {
  const [existing, holder] = market.map([code, isin ?? code], (key) => findInstrument(market, key, date));
  return { existing, family: existing?.terms.family, isinOwner: holder?.code };
}

/** Why an instrument may not be registered: its family never changes, and an ISIN names one instrument. */
export function conflictOf(
  { code, isin, terms }: Omit<Instrument, 'name'>,
  { family, isinOwner }: Taken,
): string | undefined {
  if (isBuiltIn(code)) return 'it is built in, and needs no registration';
  if (family !== undefined && family !== terms.family)
    return `it is already another kind of instrument (${family}), and cannot become ${terms.family}`;
  if (isinOwner === undefined || isinOwner === code) return undefined;
  return `${isin ?? code} is already the ISIN of ${isinOwner}`;
}

/** Registers an instrument, or a new version of its terms. Its family never changes. */
export async function registerInstrument(
  database: Database,
  author: string,
  input: Registration,
): Promise<InstrumentVersion> {
  const given = parseCode(input.code, "instrument's code");
  const code = instrumentFromCode(given)?.code ?? given;
  const isin = input.isin == null ? null : parseIsin(input.isin);
  const name = parseText(input.name, "instrument's name");
  return database.write(author, async (writer) => {
    const { existing, ...taken } = await writer.view.evaluate((market) =>
      takenBy(market, { code, isin }, input.effectiveFrom ?? undefined),
    );
    const conflict = conflictOf({ code, isin, terms: input.terms }, taken);
    if (conflict) throw new Refusal('CONFLICT', `${code}: ${conflict}`);
    const latest =
      existing && 'effectiveFrom' in existing ? (existing as InstrumentVersion).effectiveFrom : FIRST_DAY;
    const earliest = input.terms.family === 'CREDIT_SECURITY' ? OWN_TERMS_FROM : FIRST_DAY;
    const from = input.effectiveFrom ?? latest;
    const version = {
      code,
      isin,
      name,
      terms: input.terms,
      effectiveFrom: from > earliest ? from : earliest,
    };
    await appendInstruments(writer.sql, [version], writer.record('register instrument', { code }));
    return version;
  });
}
