import { FIRST_DAY, type Day } from '../calendar/day.js';
import { OWN_TERMS_FROM } from '../instruments/credit/terms.js';
import { parseCode, parseIsin, parseText } from '../instruments/identifiers.js';
import { instrumentFromCode, type Terms } from '../instruments/instrument.js';
import { findInstrument, type InstrumentVersion } from '../market/instruments.js';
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
export function isBuiltIn(code: string): boolean {
  const family = instrumentFromCode(code)?.terms.family;
  return isSeriesKey(code) || (family !== undefined && family !== 'FUND_QUOTA');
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
  if (isBuiltIn(code)) throw new Refusal('CONFLICT', `${code} is built in, and needs no registration`);
  return database.write(author, async (writer) => {
    const [existing, isinHolder] = await writer.view.evaluate((market) =>
      market.map([code, isin ?? code], (key) =>
        findInstrument(market, key, input.effectiveFrom ?? undefined),
      ),
    );
    if (existing && existing.terms.family !== input.terms.family)
      throw new Refusal('CONFLICT', `${code} is already another kind of instrument`);
    if (isinHolder && isinHolder.code !== code)
      throw new Refusal('CONFLICT', `${isin ?? code} is already the ISIN of ${isinHolder.code}`);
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
