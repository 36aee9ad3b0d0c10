import { FIRST_DAY } from '../../calendar/day.js';
import { totalProblem } from '../../instruments/credit/amortizations.js';
import { parseCode } from '../../instruments/identifiers.js';
import { AMORTIZATION_SCHEDULES } from '../../market/amortization-schedules.js';
import { compareText, groupBy } from '../../math/collections.js';
import { sum } from '../../math/decimal.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import type { Format } from '../format.js';
import { hasTable, readTable } from '../tables/table.js';

const LAYOUT = {
  columns: {
    code: { names: ['code', 'codigo', 'codigo do ativo', 'ativo'], required: true },
    date: { names: ['date', 'data'], required: true },
    percent: { names: ['percent_of_face', 'percentual do valor nominal'], required: true, numeric: true },
  },
} as const;

export const amortizationSchedules: Format = {
  code: 'amortization-schedules',
  description: 'a table of amortisations, with the columns code, date and percent_of_face',
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file) {
    const table = await readTable(file, LAYOUT);
    const rows = table.mapRows((row) => {
      const percent = row.number('percent');
      if (percent.lt(0) || percent.gt(100))
        throw invalidInput(`percent_of_face must be from 0 to 100, got ${percent.toFixed()}`);
      return { code: parseCode(row.text('code'), 'code'), date: row.day('date'), percent, where: row.where };
    });
    const problems = new Problems();
    const warnings = table.warnings;
    const facts = [...groupBy(rows, ({ code }) => code)].map(([code, own]) => {
      const schedule = [...groupBy(own, ({ date }) => date)]
        .map(([date, sameDay]) => ({ date, percent: sum(sameDay.map(({ percent }) => percent)).toFixed() }))
        .sort((a, b) => compareText(a.date, b.date));
      const problem = totalProblem(schedule.map(({ percent }) => percent));
      if (problem) {
        const where = `${own[0]?.where ?? ''}, ${code}`;
        problems.add(where, problem);
        warnings.push(`${where}: ${problem}, so no price will be computed from this schedule`);
      }
      return AMORTIZATION_SCHEDULES.fact(code, FIRST_DAY, schedule);
    });
    // A list of the whole market always has a few bad papers, which must not keep the rest out.
    if (problems.count * 10 > facts.length) problems.throwIfAny('UNREADABLE_FILE');
    yield { facts, warnings };
  },
};
