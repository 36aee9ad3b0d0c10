import type { Day } from '../../calendar/day.js';
import { hasContract } from '../../instruments/credit/terms.js';
import { unidentifiedCode } from '../../instruments/custody/unidentified.js';
import type { Instrument } from '../../instruments/instrument.js';
import { findInstrument, type InstrumentVersion } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { Decimal, round } from '../../math/decimal.js';
import type { Fund } from '../fund.js';
import { valuationRequest } from '../valuation-request.js';
import type { ReadLine, StatementLine } from './statement.js';

const maturityOf = ({ terms }: Instrument): string | null => ('maturity' in terms ? terms.maturity : null);

function fits({ isListed, described }: ReadLine, name: string, found: Instrument): boolean {
  if (found.isin !== name)
    return isListed === undefined || isListed === (found.terms.family === 'LISTED_SECURITY');
  // A bank's papers of different maturities may share an ISIN.
  return !described || found.code === name || maturityOf(described) === maturityOf(found);
}

function known(market: Snapshot, line: ReadLine): Instrument | undefined {
  return market
    .map(line.names, (name) => {
      const found = findInstrument(market, name);
      return found && fits(line, name, found) ? found : undefined;
    })
    .find((found) => found !== undefined);
}

/** What the lines describe and is not on record, and the ISINs of federal bonds. Terms on record are never changed. */
export function newInstruments(market: Snapshot, lines: readonly ReadLine[]): InstrumentVersion[] {
  const candidates = market.map(lines, (line): InstrumentVersion[] => {
    const { described, names } = line;
    if (!described) return [];
    const isFree = (name: string): boolean => !findInstrument(market, name) && !isSeriesKey(name);
    const isin = described.isin !== null && isFree(described.isin) ? described.isin : null;
    const found = known(market, line);
    if (found) return found.terms.family === 'FEDERAL_BOND' && !found.isin && isin ? [described] : [];
    const code = names.find(isFree);
    return code ? [{ ...described, code, isin }] : [];
  });
  const taken = new Set<string>();
  return candidates.flat().flatMap((version) => {
    if (taken.has(version.code)) return [];
    const isin = version.isin !== null && taken.has(version.isin) ? null : version.isin;
    taken.add(version.code).add(isin ?? version.code);
    return [{ ...version, isin }];
  });
}

/** Undefined for anything but a repo. */
function repoTerms({ terms }: Instrument): string | undefined {
  if (terms.family !== 'CREDIT_SECURITY' || !hasContract(terms) || !terms.repo) return undefined;
  const { startDate, maturity, index, repo } = terms;
  const figures = [
    new Decimal(terms.faceValue),
    ...[terms.rate, terms.indexPercent].map((text) => round(new Decimal(text), 2)),
  ];
  return JSON.stringify([startDate, maturity, index, repo.borrowing ?? false, figures]);
}

/** A repo has no code that both sides share, and a long code is cut short: they are looked for among what the fund holds. */
function held(
  market: Snapshot,
  fund: Fund,
  date: Day,
  { described, codeStart }: ReadLine,
): Instrument | undefined {
  const deal = described && repoTerms(described);
  if ((deal ?? codeStart) === undefined) return undefined;
  const codes = valuationRequest(market, fund, date)?.holdings.positions.map(({ instrument }) => instrument);
  const [match, other] = market
    .map([...new Set(codes)], (code) => findInstrument(market, code, date) ?? [])
    .flat()
    .filter((found) => (codeStart ? found.code.startsWith(codeStart) : repoTerms(found) === deal));
  return other ? undefined : match;
}

/** Once its new instruments are on record. */
export function matchLine(market: Snapshot, fund: Fund, date: Day, line: ReadLine): StatementLine {
  const { quantity, price, value, lot, section, label } = line;
  const found = held(market, fund, date, line) ?? known(market, line);
  return {
    instrument: found?.code ?? unidentifiedCode(section, fund.id, label),
    quantity,
    price,
    value,
    lot,
  };
}
