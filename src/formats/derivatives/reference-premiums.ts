import { optionTicker } from '../../instruments/derivatives/option-ticker.js';
import { parseCode } from '../../instruments/identifiers.js';
import type { OptionRight } from '../../math/options/european.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { columns, dayAt, digitsAt, withImpliedDecimals } from '../b3/cotahist-record.js';
import { checkWidth } from '../b3/fixed-width.js';
import type { Format } from '../format.js';
import { recordsByLine } from '../input/each-line.js';

const RECORD_LENGTH = 68;

/** B3 writes C for compra and V for venda. */
export function rightOf(letter: string): OptionRight {
  if (letter === 'C' || letter === 'V') return letter === 'C' ? 'CALL' : 'PUT';
  throw invalidInput(`expected C or V for a call or a put, got ${quoted(letter)}`);
}

export const referencePremiums: Format = {
  code: 'b3-premiums',
  description: "B3's reference premiums for options on futures, the dollar and IDI (Premio.txt)",
  detect: ({ text }) => /^\d{19}[A-Z0-9]{3}\d.{4}[CV][AE]\d{39}/.test(text.trimStart()),
  async *read(file) {
    const withoutTicker = new Set<string>();
    yield* recordsByLine(file, (text, line) => {
      checkWidth(text, RECORD_LENGTH);
      const [commodity, decimals] = [columns(text, 20, 22), Number(digitsAt(text, 68, 68))];
      const figureAt = (first: number): string =>
        withImpliedDecimals(digitsAt(text, first, first + 14), decimals);
      const ticker = optionTicker(commodity, rightOf(columns(text, 28, 28)), figureAt(38), dayAt(text, 30));
      const key = ticker ?? parseCode(`${commodity}-${columns(text, 24, 27)}`, 'series');
      if (ticker === undefined) withoutTicker.add(commodity);
      return {
        source: 'B3',
        key,
        date: dayAt(text, 12),
        period: null,
        qualifier: '',
        figures: { PREMIUM: figureAt(53) },
        line,
      };
    });
    if (withoutTicker.size > 0) {
      const commodities = [...withoutTicker].slice(0, 30).join(', ');
      yield {
        warnings: [
          `some options on ${commodities} have no ticker that holds their terms: to hold one, register it as COMMODITY-SERIES`,
        ],
      };
    }
  },
};
