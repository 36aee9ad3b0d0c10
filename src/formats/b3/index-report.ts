import type { Day } from '../../calendar/day.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { readElements, type FlatElement } from '../input/xml.js';
import { bvbgEnvelope, lineOf, priceIn, tickerOf, tradeDateOf } from './bvbg.js';

function recordOf(element: FlatElement, date: Day | undefined): ObservationRecord {
  if (!date) throw invalidInput('it comes before any TradDt');
  const ticker = tickerOf(element);
  const subject = { source: 'B3', date, period: null, qualifier: '', line: lineOf(element) };
  if (element.name === 'BDRInf')
    return { ...subject, key: ticker, figures: figuresOf({ REFERENCE: priceIn(element, 'RefPric') }) };
  return {
    ...subject,
    key: ticker === 'IBOV' ? ticker : `INDEX-${ticker}`,
    figures: figuresOf({ LEVEL: priceIn(element, 'ClsgPric'), SETTLEMENT: priceIn(element, 'SttlmVal') }),
  };
}

export const indexReport: Format = {
  code: 'b3-index-report',
  description: "B3's indexes and BDR reference prices (BVBG.087)",
  ...bvbgEnvelope('087'),
  async *read(file) {
    const problems = new Problems();
    let date: Day | undefined;
    let count = 0;
    for await (const elements of readElements(file, ['TradDt', 'IndxInf', 'BDRInf'])) {
      const records: ObservationRecord[] = [];
      for (const element of elements) {
        const where = `line ${lineOf(element)}`;
        if (element.name === 'TradDt') date = problems.check(where, () => tradeDateOf(element));
        else {
          const record = problems.check(where, () => recordOf(element, date));
          if (record && Object.keys(record.figures).length > 0) records.push(record);
        }
      }
      count += records.length;
      yield { records };
    }
    problems.throwIfAny('UNREADABLE_FILE');
    if (count === 0) throw unreadable('the report has no prices');
  },
};
