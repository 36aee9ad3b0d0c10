import { FIRST_DAY } from '../../calendar/day.js';
import { listingDetails } from '../../instruments/alternatives/listing-details.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import { looksLikeTicker } from '../../instruments/listed-security.js';
import type { ReferenceFact } from '../../market/reference-facts.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { LISTING_DETAILS } from '../../pricing/listed/details.js';
import { optional, paddedCnpj, yesOrNo } from '../tables/cells.js';
import { EFFECTIVE_FROM, onceEach, typedTable } from './typed-table.js';

function tickerOf(cell: string): string {
  const ticker = normalizeCode(cell);
  if (looksLikeTicker(ticker)) return ticker;
  throw invalidInput(`expected a ticker such as AAPL34, got ${quoted(cell)}`);
}

export const listingDetailsTable = typedTable(
  'listing-details',
  "a table of what B3's files do not say of a listing, with the column listing and others such as underlying",
  {
    listing: { names: ['listing', 'ativo listado'], required: true },
    effectiveFrom: EFFECTIVE_FROM,
    underlying: { names: ['underlying', 'ativo objeto'] },
    underlyingPerUnit: { names: ['underlying_per_unit'], numeric: true },
    strike: { names: ['strike', 'preco de subscricao'], numeric: true },
    expiry: { names: ['expiry', 'prazo de subscricao'] },
    sharesBefore: { names: ['shares_before', 'acoes antes'], numeric: true },
    sharesIssued: { names: ['shares_issued', 'acoes emitidas'], numeric: true },
    index: { names: ['index', 'indice'] },
    indexCurrency: { names: ['index_currency', 'moeda do indice'] },
    cnpj: { names: ['cnpj'] },
    thinlyTraded: { names: ['thinly_traded', 'baixa liquidez'] },
  },
  (table) => {
    const once = onceEach<ReferenceFact>();
    const facts = table.mapRows((row) => {
      const ticker = row.read('listing', tickerOf);
      const from = row.optionalDay('effectiveFrom');
      const details = listingDetails(ticker, {
        underlying: row.optionalText('underlying'),
        underlyingPerUnit: row.optionalNumber('underlyingPerUnit'),
        strike: row.optionalNumber('strike'),
        expiry: row.optionalDay('expiry'),
        sharesBefore: row.optionalNumber('sharesBefore'),
        sharesIssued: row.optionalNumber('sharesIssued'),
        index: row.optionalText('index'),
        indexCurrency: row.optionalText('indexCurrency'),
        cnpj: optional(row, 'cnpj', paddedCnpj),
        thinlyTraded: optional(row, 'thinlyTraded', yesOrNo),
      });
      return once(
        from ? `${ticker} from ${from}` : ticker,
        row.where,
        LISTING_DETAILS.fact(ticker, from ?? FIRST_DAY, details),
      );
    });
    return { facts: facts.flat() };
  },
);
