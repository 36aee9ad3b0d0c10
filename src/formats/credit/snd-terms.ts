import type { Day } from '../../calendar/day.js';
import {
  hasContract,
  REGISTRY_TERMS_FROM,
  type CreditSecurityTerms,
} from '../../instruments/credit/terms.js';
import { isCode, isIsin, normalizeCode, parseCnpj, parseText } from '../../instruments/identifiers.js';
import type { InstrumentVersion } from '../../market/instruments.js';
import { groupBy } from '../../math/collections.js';
import { invalidInput, quoted, Refusal } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { hasTable, readTable } from '../tables/table.js';
import { contractIn, indexOf } from './snd-contract.js';
import { SND_TERMS_LAYOUT, type SndRow } from './snd-terms-layout.js';

type Debenture = InstrumentVersion & { terms: CreditSecurityTerms };

function orRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The registry writes "no maturity" as the year 2999 or 9999. */
function dayOrNever(row: SndRow, column: 'maturity' | 'exit'): Day | null {
  return /\b[29]999\b|^indeterminado$/i.test(row.optionalText(column) ?? '')
    ? null
    : (row.optionalDay(column) ?? null);
}

function debentureIn(row: SndRow, code: string): Debenture {
  if (row.cells.length <= Math.max(...row.header.positions.values()))
    throw invalidInput('it has fewer cells than the header, so the file may be cut off');
  // Some names come with stray bytes of a code page that was mixed up.
  const issuer = parseText(row.text('issuer').replace(/[\p{Cc}\s]+/gu, ' '), 'issuer');
  const cnpj = orRefusal(() => parseCnpj(row.text('cnpj').padStart(14, '0')));
  const paper = { issuer, ...(typeof cnpj === 'string' && { issuerCnpj: cnpj }) };
  const written = dayOrNever(row, 'maturity');
  const maturity = dayOrNever(row, 'exit') ?? written;
  const contract =
    maturity === written
      ? orRefusal(() => contractIn(row, { code, ...paper }, maturity))
      : invalidInput(`its maturity was changed to ${maturity}`);
  const isin = normalizeCode(row.optionalText('isin') ?? '');
  return {
    code,
    isin: isIsin(isin) ? isin : null,
    name: `${issuer} ${code}`,
    terms:
      contract instanceof Refusal
        ? {
            family: 'CREDIT_SECURITY',
            kind: 'DEBENTURE',
            ...paper,
            maturity,
            index: indexOf(row),
            whyNoTerms: `in SND's export ${contract.message}`,
          }
        : contract,
    effectiveFrom: REGISTRY_TERMS_FROM,
  };
}

/** An ISIN that several series share identifies none of them. */
function withoutRepeats(debentures: readonly Debenture[]): Debenture[] {
  const distinct = [...groupBy(debentures, ({ code }) => code)].flatMap(([code, same]) => {
    if (new Set(same.map((debenture) => JSON.stringify(debenture))).size > 1)
      throw unreadable(`${code} comes more than once, with different terms`);
    return same.slice(0, 1);
  });
  const holders = groupBy(distinct, ({ isin }) => isin);
  return distinct.map((debenture) =>
    holders.get(debenture.isin)?.length === 1 ? debenture : { ...debenture, isin: null },
  );
}

function summarize(debentures: readonly Debenture[], what: string): string[] {
  const codes = debentures.slice(0, 5).map(({ code }) => code);
  if (codes.length === 0) return [];
  return [
    `${what}: ${codes.join(', ')}${debentures.length > codes.length ? ` and ${debentures.length - codes.length} more` : ''}`,
  ];
}

export const sndTerms: Format = {
  code: 'snd-terms',
  description: "SND's export of debenture terms",
  detect: (sample) => hasTable(sample, SND_TERMS_LAYOUT),
  async *read(file) {
    const table = await readTable(file, SND_TERMS_LAYOUT);
    const warnings: string[] = [];
    const rows = table.mapRows((row) => {
      // The footer is prose in the first cell.
      if (row.cells.slice(1).every((cell) => cell === '') && /\s/.test(row.cells[0] ?? '')) return [];
      const code = normalizeCode(row.text('code'));
      if (isCode(code)) return [debentureIn(row, code)];
      warnings.push(`${row.where}: ${quoted(code)} cannot be an instrument's code, and was left out`);
      return [];
    });
    const listings = withoutRepeats(rows.flat());
    if (listings.length === 0) throw unreadable('it lists no debenture');
    yield {
      listings,
      warnings: [
        ...warnings,
        ...summarize(
          listings.filter(({ terms }) => !hasContract(terms)),
          'the export does not determine the terms of these, so only a published PU or terms that you register can price them',
        ),
        ...summarize(
          listings.filter(({ terms }) => hasContract(terms) && terms.importedSchedule === 'REQUIRED'),
          'the export does not give the amortisations of these, which need a table of amortisation schedules',
        ),
      ],
    };
  },
};
