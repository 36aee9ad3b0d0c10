import type { Day } from '../../calendar/day.js';
import { looksLikeTicker } from '../../instruments/listed-security.js';
import type { ObservationRecord } from '../../market/observation.js';
import { groupBy } from '../../math/collections.js';
import type { Decimal } from '../../math/decimal.js';
import { Problems } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { readElements, type FlatElement } from '../input/xml.js';
import { bvbgEnvelope, lineOf, numberIn, priceIn, tickerOf, tradeDateOf } from './bvbg.js';

/** Ten times a busy day's, since a report's records are held until its day is known. */
const MOST_RECORDS = 500_000;
const MOST_PROBLEMS = 200;

/**
 * How many units a cash-market price is for. The report does not say, but its volume and quantity do.
 * Undefined when nothing traded.
 */
function quoteFactor(report: FlatElement): number | undefined {
  const [average, quantity, volume] = ['TradAvrgPric', 'FinInstrmQty', 'NtlFinVol'].map((tag) =>
    priceIn(report, tag),
  );
  if (!average || !quantity || !volume) return report.values.has('LastPric') ? 1 : undefined;
  return 10 ** Math.max(Math.round(Math.log10(average.times(quantity).div(volume).toNumber())), 0);
}

function recordOf(report: FlatElement): ObservationRecord {
  const key = tickerOf(report);
  const isFuture = ['AdjstdQtStin', 'AdjstdQt', 'AdjstdQtTax', 'OpnIntrst'].some((tag) =>
    report.values.has(tag),
  );
  const factor = !isFuture && looksLikeTicker(key.replace(/F$/, '')) ? quoteFactor(report) : 1;
  const forOneUnit = (tag: string): Decimal | undefined =>
    factor === undefined ? undefined : priceIn(report, tag)?.div(factor);
  const figures = figuresOf({
    SETTLEMENT: priceIn(report, 'AdjstdQt'),
    RATE: numberIn(report, 'AdjstdQtTax'),
    PREVIOUS: priceIn(report, 'PrvsAdjstdQt'),
    ADJUSTMENT: numberIn(report, 'AdjstdValCtrct'),
    CLOSE: forOneUnit('LastPric'),
    AVERAGE: forOneUnit('TradAvrgPric'),
    BID: forOneUnit('BestBidPric'),
    ASK: forOneUnit('BestAskPric'),
    TRADES: numberIn(report, 'TradQty') ?? numberIn(report, 'RglrTxsQty'),
    QUANTITY: numberIn(report, 'FinInstrmQty'),
    VOLUME: numberIn(report, 'NtlFinVol'),
  });
  return {
    source: 'B3',
    key,
    date: tradeDateOf(report),
    period: null,
    qualifier: '',
    figures,
    line: lineOf(report),
  };
}

/** The date that most rows carry. */
function sessionOf(records: readonly ObservationRecord[]): Day | undefined {
  const days = [...groupBy(records, ({ date }) => date)];
  return days.sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a.localeCompare(b))[0]?.[0];
}

export const priceReport: Format = {
  code: 'b3-price-report',
  description: "B3's price report (BVBG.086 and BVBG.187)",
  ...bvbgEnvelope('086', '187'),
  async *read(file) {
    const problems = new Problems();
    const all: ObservationRecord[] = [];
    let provisional = 0;
    for await (const reports of readElements(file, ['PricRpt'])) {
      // A share's forwards repeat one ticker for each term.
      for (const report of reports.filter(({ values }) => !values.has('DaysToSttlm'))) {
        const record = problems.check(`line ${lineOf(report)}`, () => recordOf(report));
        if (!record || Object.keys(record.figures).length === 0) continue;
        all.push(record);
        if (
          report.values.get('AdjstdQtStin')?.text === 'P' &&
          (record.figures.SETTLEMENT ?? record.figures.RATE)
        )
          provisional++;
      }
      if (all.length > MOST_RECORDS) throw unreadable(`a price report may have up to ${MOST_RECORDS} rows`);
      if (problems.count >= MOST_PROBLEMS) break;
      yield {};
    }
    problems.throwIfAny('UNREADABLE_FILE');
    const session = sessionOf(all);
    if (!session) throw unreadable('the report has no prices');
    // After-hours rows carry the next day's date but this day's settlement, which would pass for tomorrow's.
    const records = all.filter(({ date }) => date <= session);
    const warnings = [];
    if (records.length < all.length)
      warnings.push(
        `after-hours rows, dated after ${session}, were left out: ${all.length - records.length}`,
      );
    if (provisional > 0) warnings.push(`settlement prices that B3 marks as provisional: ${provisional}`);
    yield { records, warnings };
  },
};
