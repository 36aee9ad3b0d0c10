import type { ObservationRecord } from '../../market/observation.js';
import { Problems } from '../../math/refusal.js';
import type { Batch, Format } from '../format.js';
import { readHead, unreadable } from '../input/input-file.js';
import { decodeHead, readLines } from '../input/text.js';
import { DailyReportRows, isDailyReportHeader } from './cvm-row.js';
import { findHeaderLine } from './header-line.js';

const HEAD_BYTES = 1 << 16;
const MOST_PROBLEMS = 200;
const MOST_LINES_HELD = 10_000;
const CNPJ_LENGTH = 14;

/**
 * Holds one fund's lines until the next fund starts. A fund may report a day twice, as when it changes type; a
 * figure on which the two disagree is left out, so that it neither stops the month's import nor is guessed.
 */
class FundLines {
  private readonly held = new Map<string, ObservationRecord>();
  private cnpj = '';
  private records: ObservationRecord[] = [];
  private warnings: string[] = [];

  add(record: ObservationRecord): void {
    const { key, date, figures, line } = record;
    const cnpj = key.slice(0, CNPJ_LENGTH);
    if (cnpj !== this.cnpj || this.held.size >= MOST_LINES_HELD) this.release();
    this.cnpj = cnpj;
    const earlier = this.held.get(`${key} ${date}`);
    if (!earlier) this.held.set(`${key} ${date}`, record);
    else {
      const entries = Object.entries(earlier.figures);
      const agreed = entries.filter(([field, value]) => figures[field as keyof typeof figures] === value);
      earlier.figures = Object.fromEntries(agreed);
      if (agreed.length < Math.max(entries.length, Object.keys(figures).length))
        this.warnings.push(
          `lines ${earlier.line} and ${line} disagree on ${key} for ${date}: what differs is left out`,
        );
    }
  }

  release(): void {
    for (const record of this.held.values())
      if (Object.keys(record.figures).length > 0) this.records.push(record);
    this.held.clear();
  }

  takeBatch(): Batch {
    const { records, warnings } = this;
    [this.records, this.warnings] = [[], []];
    return { records, warnings };
  }
}

export const cvmDailyReport: Format = {
  code: 'cvm-inf-diario',
  description: "CVM's daily quotas of all funds (inf_diario)",
  detect: ({ text }) => findHeaderLine(text, isDailyReportHeader) !== undefined,
  async *read(file) {
    const header = findHeaderLine(decodeHead(await readHead(file, HEAD_BYTES)), isDailyReportHeader);
    if (!header) throw unreadable("CVM's header was not found: import the CSV or zip as CVM publishes it");
    const [rows, fund, problems] = [new DailyReportRows(header), new FundLines(), new Problems()];
    let count = 0;
    for await (const { first, lines } of readLines(file)) {
      for (const [index, text] of lines.entries()) {
        const line = first + index;
        const record = line > header.line && problems.check(`line ${line}`, () => rows.read(text, line));
        if (!record) continue;
        fund.add(record);
        count++;
      }
      if (problems.count >= MOST_PROBLEMS) break;
      yield fund.takeBatch();
    }
    problems.throwIfAny('UNREADABLE_FILE');
    if (count === 0) throw unreadable(`there are no rows below the header on line ${header.line}`);
    fund.release();
    yield fund.takeBatch();
    if (rows.zeroQuotas > 0)
      yield {
        warnings: [`a zero or empty quota is no quota, and was left out on ${rows.zeroQuotas} of the lines`],
      };
  },
};
