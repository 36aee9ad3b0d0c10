import type { Cell, Table } from '../../formats/export/table.js';
import { tellsOfFallback } from '../../funds/checks/age.js';
import type { Fund } from '../../funds/fund.js';
import { calendarOn } from '../../market/calendars.js';
import { round, sum } from '../../math/decimal.js';
import { FAIR_VALUE_LEVELS } from '../../pricing/mark.js';
import type { View } from '../../store/view.js';
import { exceptionQueue } from './exceptions.js';
import { daysToReport, reportedDays, type Period, type PricedLine, type ReportedDay } from './fund-days.js';

export interface Report extends Table {
  /** For its file, without an extension. */
  name: string;
}

export const money = (name: string) => ({ name, decimals: 2 });

const DAY_COLUMNS = ['Date', 'Fund', 'Version'];
const dayCells = ({ date, fund, publication }: ReportedDay): Cell[] => [
  date,
  fund.code,
  publication?.version,
];

const LINE_COLUMNS = [...DAY_COLUMNS, 'Instrument', 'Price', money('Value'), 'Method', 'Source', 'Level'];
function lineCells(day: ReportedDay, { instrument, price, value }: PricedLine): Cell[] {
  return [...dayCells(day), instrument, price.value, value, price.method, price.source, price.fairValueLevel];
}

/** Also the prices whose own step is the first, but whose curve, exchange rate or part fell back. */
function fallbacks(days: readonly ReportedDay[]): Table {
  const rows = days.flatMap((day) =>
    day.lines.flatMap((line) => {
      const reasons = line.price.warnings.filter(tellsOfFallback);
      if (reasons.length === 0) return [];
      return [[...lineCells(day, line), line.price.isFallback ? 'the price' : 'an input', reasons.join(' ')]];
    }),
  );
  return { columns: [...LINE_COLUMNS, 'Fallback of', 'Why'], rows };
}

function fairValueLevels(days: readonly ReportedDay[]): Table {
  const rows = days.map((day) => {
    const { lines, nav, unpriced } = day;
    const values = FAIR_VALUE_LEVELS.map((level) =>
      sum(lines.filter(({ price }) => price.fairValueLevel === level).map(({ value }) => value)),
    );
    const shares = values.map((value) => (nav && !nav.isZero() ? round(value.div(nav).times(100), 2) : null));
    return [...dayCells(day), ...values, nav?.minus(sum(values)), nav, ...shares, unpriced.length];
  });
  const levels = ['Level 1', 'Level 2', 'Level 3'];
  const amounts = [...levels, 'Cash and other', 'NAV', ...levels.map((level) => `${level}, % of NAV`)];
  return { columns: [...DAY_COLUMNS, ...amounts.map(money), 'Unpriced'], rows };
}

function stalePrices(days: readonly ReportedDay[], view: View): Promise<Table> {
  return view.evaluate((market) => ({
    columns: [...LINE_COLUMNS, 'Oldest figure', 'Age in business days', 'Which'],
    rows: days.flatMap((day) =>
      day.lines.flatMap((line) => {
        const oldest = line.price.oldestFigure;
        if (!oldest) return [];
        const age = calendarOn(market, 'NATIONAL', day.date).businessDays(oldest.date, day.date);
        return [[...lineCells(day, line), oldest.date, age, oldest.warning]];
      }),
    ),
  }));
}

async function exceptions(view: View, funds: readonly Fund[], period: Period): Promise<Table> {
  const days = await daysToReport(view, funds, period);
  const queue = (await Promise.all(days.map((date) => exceptionQueue(view, funds, date)))).flat();
  return {
    columns: [
      'Date',
      'Id',
      'Status',
      'Check',
      'Subject',
      'Message',
      'Funds',
      'Acknowledged by',
      'At',
      'For',
      'Reason',
    ],
    rows: queue.flatMap(
      ({ date, id, status, check, subject, message, funds: concerned, acknowledgements }) => {
        const cells = [date, id, status, check, subject, message, concerned.length];
        if (acknowledgements.length === 0) return [[...cells, null, null, null, null]];
        return acknowledgements.map(({ author, acknowledgedAt, fund, reason }) => [
          ...cells,
          author,
          acknowledgedAt.toISOString(),
          fund ?? 'all funds',
          reason,
        ]);
      },
    ),
  };
}

const OF_VALUATIONS = { FALLBACKS: fallbacks, FAIR_VALUE_LEVELS: fairValueLevels, STALE_PRICES: stalePrices };
export type ReportKind = keyof typeof OF_VALUATIONS | 'EXCEPTIONS';

/** @param published reads the current publications instead of valuing the days now */
export async function periodReport(
  view: View,
  kind: ReportKind,
  funds: readonly Fund[],
  period: Period,
  published: boolean,
): Promise<Report> {
  const table =
    kind === 'EXCEPTIONS'
      ? await exceptions(view, funds, period)
      : await OF_VALUATIONS[kind](await reportedDays(view, funds, period, published), view);
  return {
    ...table,
    name: [kind.toLowerCase().replaceAll('_', '-'), ...new Set([period.from, period.to])].join('-'),
  };
}
