import type { InstrumentVersion } from '../../market/instruments.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import type { Batch, Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { readLines, type LineBatch } from '../input/text.js';
import { isOnIndex, listedOption, OPTION_MARKETS } from './cotahist-option.js';
import {
  CASH_MARKET,
  columns,
  digitsAt,
  listedSecurity,
  marketOf,
  quoteRecord,
  RECORD_LENGTH,
} from './cotahist-record.js';

/** Exercises, auctions, odd lots, forwards and futures: none sets a closing price, and some repeat the ticker. */
const OTHER_KNOWN_MARKETS = ['012', '013', '017', '020', '030', '050', '060'];
const MOST_PROBLEMS = 200;

class CotahistReader {
  readonly problems = new Problems();
  private quotes = 0;
  private declaredCount: number | undefined;
  private sawHeader = false;
  private lastLine = 0;
  private readonly unknownMarkets = new Set<string>();
  /** What each ticker last looked like, so that a year's file registers it once and not every day. */
  private readonly listings = new Map<string, string>();

  read({ first, lines }: LineBatch): Batch {
    const batch = { records: [] as ObservationRecord[], listings: [] as InstrumentVersion[] };
    lines.forEach((line, index) => {
      // Old downloads end with a DOS end-of-file mark.
      if (line.trim() === '' || line === '\x1a') return;
      this.lastLine = first + index;
      this.problems.check(`line ${this.lastLine}`, () => this.readLine(line, batch));
    });
    return batch;
  }

  private readLine(
    line: string,
    batch: { records: ObservationRecord[]; listings: InstrumentVersion[] },
  ): void {
    const type = columns(line, 1, 2);
    if (!this.sawHeader) {
      this.sawHeader = line.startsWith('00COTAHIST');
      if (type === '01') throw invalidInput('a quote comes before the header');
    } else if (this.declaredCount !== undefined)
      throw invalidInput('there is more after the trailer: import joined files one by one');
    else if (type === '99') this.declaredCount = Number(digitsAt(line.padEnd(42), 32, 42));
    else if (type === '01') this.readQuote(line, batch);
    else throw invalidInput(`expected the record type 01 or 99, got ${quoted(type)}`);
  }

  private readQuote(
    line: string,
    batch: { records: ObservationRecord[]; listings: InstrumentVersion[] },
  ): void {
    this.quotes++;
    const { length } = line.trimEnd();
    if (length !== RECORD_LENGTH)
      throw invalidInput(
        `it has ${length} of ${RECORD_LENGTH} columns, so the file is cut off or was edited`,
      );
    const market = marketOf(line);
    if (market !== CASH_MARKET && !OPTION_MARKETS.includes(market)) {
      if (!OTHER_KNOWN_MARKETS.includes(market)) this.unknownMarkets.add(market);
      return;
    }
    const currency = columns(line, 53, 56).trim();
    if (currency !== 'R$') throw invalidInput(`its prices are in ${quoted(currency)}, not in reais`);
    const isOption = market !== CASH_MARKET;
    const record = quoteRecord(line, this.lastLine, isOption && isOnIndex(line) ? 1 : undefined);
    batch.records.push(record);
    const instrument = (isOption ? listedOption : listedSecurity)(line, record);
    if (!instrument) return;
    const listing = JSON.stringify([instrument.name, instrument.isin, instrument.terms]);
    if (this.listings.get(record.key) !== listing) batch.listings.push(instrument);
    this.listings.set(record.key, listing);
  }

  finish(): Batch {
    this.problems.throwIfAny('UNREADABLE_FILE');
    const { declaredCount, quotes } = this;
    if (declaredCount === undefined)
      throw unreadable(
        `the file ends on line ${this.lastLine} with no trailer, so it is cut off: download it again`,
      );
    // The layout leaves open whether the count takes in the header and the trailer.
    if (declaredCount !== quotes + 2 && declaredCount !== quotes) {
      throw unreadable(
        `line ${this.lastLine}: the trailer counts ${declaredCount} records, but the file has ${quotes + 2}, so it is cut off or was edited`,
      );
    }
    return {
      warnings: [...this.unknownMarkets].map(
        (market) => `quotes of the unknown market ${quoted(market)} were left out`,
      ),
    };
  }
}

export const cotahist: Format = {
  code: 'b3-cotahist',
  description: "B3's historical quotes (COTAHIST), of a day, a month or a year",
  detect: ({ text }) => /^00COTAHIST/m.test(text),
  async *read(file) {
    const reader = new CotahistReader();
    for await (const lines of readLines(file)) {
      yield reader.read(lines);
      if (reader.problems.count >= MOST_PROBLEMS) break;
    }
    yield reader.finish();
  },
};
