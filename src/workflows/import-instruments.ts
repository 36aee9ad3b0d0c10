import { FIRST_DAY } from '../calendar/day.js';
import type { Family } from '../instruments/instrument.js';
import { findInstrument, type InstrumentVersion } from '../market/instruments.js';
import type { Snapshot } from '../market/snapshot.js';
import { isSeriesKey } from '../market/typed-figure.js';
import { Problems } from '../math/refusal.js';
import { appendInstruments, codesRegisteredByHand } from '../store/queries/instruments.js';
import type { View } from '../store/view.js';
import { conflictOf, takenBy } from './register-instruments.js';

/** The three ways in which a file may bring instruments: see `Batch`. */
export interface ImportedInstruments {
  instruments: InstrumentVersion[];
  listings: InstrumentVersion[];
  recognised: InstrumentVersion[];
}

const familyOf = (market: Snapshot, code: string): string | undefined =>
  findInstrument(market, code)?.terms.family;

/** The rules of `registerInstrument`, held against what is known and against the file's own earlier rows. */
function checkRegistrations(market: Snapshot, versions: readonly InstrumentVersion[]): void {
  const problems = new Problems();
  const families = new Map<string, Family>();
  const holders = new Map<string, string>();
  const known = market.map(versions, (version) => ({ version, taken: takenBy(market, version) }));
  for (const { version, taken } of known) {
    const { code, isin, terms } = version;
    const family = taken.family ?? families.get(code) ?? terms.family;
    const isinOwner = isin === null ? code : (taken.isinOwner ?? holders.get(isin) ?? code);
    families.set(code, family);
    if (isin !== null) holders.set(isin, isinOwner);
    // In a file, a listed security keeps its ISIN through a change of ticker.
    const conflict = conflictOf(version, {
      family,
      isinOwner: family === 'LISTED_SECURITY' ? code : isinOwner,
    });
    if (conflict) problems.add(code, conflict);
  }
  problems.throwIfAny('CONFLICT');
}

function unknownAmong(
  market: Snapshot,
  { instruments, listings, recognised }: ImportedInstruments,
): InstrumentVersion[] {
  const namesOf = ({ code, isin }: InstrumentVersion): string[] => (isin === null ? [code] : [code, isin]);
  const taken = new Set([...instruments, ...listings].flatMap(namesOf));
  const unknown = market.map(recognised, (version) => {
    const [byCode, byIsin] = market.map(namesOf(version), (name) => findInstrument(market, name));
    // B3 gives an expired option's ticker to a new series.
    const old =
      byCode?.terms.family === 'OPTION' && version.terms.family === 'OPTION' ? byCode.terms : undefined;
    if (old?.listed && old.expiry < version.effectiveFrom) return [version];
    if (byCode ?? isSeriesKey(version.code)) return [];
    // From the start of time, so that whatever a user registers later takes its place on every day.
    return [{ ...version, isin: byIsin ? null : version.isin, effectiveFrom: FIRST_DAY }];
  });
  return unknown.flat().flatMap((version) => {
    if (taken.has(version.code)) return [];
    const isin = version.isin !== null && taken.has(version.isin) ? null : version.isin;
    for (const name of namesOf(version)) taken.add(name);
    return [{ ...version, isin }];
  });
}

/** Appends what a file may add or change, and says how many versions that was. */
export async function appendImportedInstruments(
  view: View,
  imported: ImportedInstruments,
  revision: number,
): Promise<number> {
  const { instruments, listings } = imported;
  const byHand = await codesRegisteredByHand(
    view.sql,
    listings.map(({ code }) => code),
  );
  const versions = await view.evaluate((market) => {
    checkRegistrations(market, instruments);
    const followed = market.map(listings, (listing) => {
      const { code, terms } = listing;
      return byHand.has(code) || (familyOf(market, code) ?? terms.family) !== terms.family ? [] : [listing];
    });
    return [...instruments, ...followed.flat(), ...unknownAmong(market, imported)];
  });
  return appendInstruments(view.sql, versions, revision);
}
