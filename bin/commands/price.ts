import { Command } from 'commander';
import { withValuationFlags, type ValuationFlags } from '../flags.js';
import {
  LINEAGE_FIELDS,
  printAttempts,
  printLineage,
  type AttemptData,
  type LineageData,
} from '../lineage.js';
import { queryLocally } from '../local-api.js';
import { print, printJson, printTable } from '../output.js';
import { withStorage, withStorageFlags, type StorageFlags } from '../storage.js';

interface Flags extends StorageFlags, ValuationFlags {
  explain?: boolean;
  opening?: boolean;
}

interface PriceData {
  __typename: 'Price';
  instrument: { code: string };
  value: string;
  rate: string | null;
  method: string;
  source: { code: string };
  fairValueLevel: string;
  warnings: string[];
  lineage?: LineageData;
}

type Result = PriceData | { __typename: 'Unpriced'; code: string; reason: string; attempts: AttemptData[] };

const QUERY = `query ($codes: [String!]!, $date: Date!, $policy: String, $basis: QuotaBasis!, $knownAt: DateTime, $explain: Boolean!) {
  prices(instruments: $codes, date: $date, policy: $policy, basis: $basis, knownAt: $knownAt) {
    __typename
    ... on Price {
      instrument { code name } date value rate par method source { code } fairValueLevel isFallback warnings
      lineage @include(if: $explain) { ${LINEAGE_FIELDS} }
    }
    ... on Unpriced { code date reason attempts { method used reason } }
  }
}`;

function printResults(results: readonly Result[]): void {
  const prices = results.filter((result) => result.__typename === 'Price');
  if (prices.length > 0) {
    printTable(
      ['Instrument', 'Price', 'Rate', 'Method', 'Source', 'Level'],
      prices.map((price) => [
        price.instrument.code,
        price.value,
        price.rate,
        price.method,
        price.source.code,
        price.fairValueLevel.slice(-1),
      ]),
    );
  }
  for (const result of results) {
    if (result.__typename === 'Unpriced') {
      print(`${result.code} has no price: ${result.reason}`);
      if (result.attempts.length > 0) printAttempts(result.attempts);
      continue;
    }
    for (const warning of result.warnings) print(`${result.instrument.code}: ${warning}`);
    if (result.lineage) printLineage(result.instrument.code, result.lineage);
  }
}

export const priceCommand = withStorageFlags(withValuationFlags(new Command('price')))
  .description('price instruments on a day')
  .argument('<codes...>', 'codes or ISINs, such as LTN-2026-01-01 or PETR4')
  .option('--explain', 'show the steps tried, the inputs with their lines, the arithmetic and the cash flows')
  .option('--opening', 'price for an opening quota')
  .action((codes: string[], flags: Flags) =>
    withStorage(
      flags,
      async ({ database }) => {
        const { date, policy, knownAt, explain = false } = flags;
        const { prices } = await queryLocally<{ prices: Result[] }>(database, QUERY, {
          codes,
          date,
          policy,
          knownAt,
          explain,
          basis: flags.opening ? 'OPENING' : 'CLOSING',
        });
        if (flags.json) printJson(prices);
        else printResults(prices);
        if (prices.some((result) => result.__typename === 'Unpriced')) process.exitCode = 1;
      },
      { mustExist: true },
    ),
  );
