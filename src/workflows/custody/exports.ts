import type { Day } from '../../calendar/day.js';
import { MOST_FUNDS_IN_A_REPORT, writeDailyReport } from '../../formats/export/daily-report.js';
import { portfolioTable } from '../../formats/export/portfolio.js';
import { writeStatement } from '../../formats/export/statement-401.js';
import { exportTable, type ExportedFile, type TableFormat } from '../../formats/export/table.js';
import { investorBalances } from '../../funds/books/investors.js';
import { dailyFigures, type DailyDetails } from '../../funds/custody/daily-figures.js';
import type { Fund } from '../../funds/fund.js';
import type { Portfolio } from '../../funds/performance/portfolio.js';
import { calendarOn } from '../../market/calendars.js';
import { groupBy } from '../../math/collections.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import { requireAdministrator } from '../../policy/administrator.js';
import { publishedBookState } from '../../store/books/published-books.js';
import { publicationOf } from '../../store/queries/publications.js';
import type { View } from '../../store/view.js';
import { marketClock } from '../today.js';
import { publishedPortfolio, requirePortfolio } from './portfolio.js';

export async function exportPortfolio(
  view: View,
  fund: Fund,
  date: Day,
  format: TableFormat,
): Promise<ExportedFile> {
  const portfolio = await requirePortfolio(view, fund, date);
  const table = await view.evaluate((market) => portfolioTable(market, fund, portfolio));
  return exportTable(table, `portfolio-${fund.code}-${date}`, format);
}

export async function exportStatement(view: View, fund: Fund, date: Day): Promise<ExportedFile> {
  const portfolio = await requirePortfolio(view, fund, date);
  return view.evaluate((market) =>
    writeStatement(market, fund, portfolio, {
      administrator: requireAdministrator(market, fund.administrator),
    }),
  );
}

async function publishedDay(
  view: View,
  fund: Fund,
  date: Day,
): Promise<{ portfolio: Portfolio; worth?: Map<string, Decimal> } | undefined> {
  const publication = await view.load(publicationOf, { fundId: fund.id, date });
  if (!publication) return undefined;
  const [portfolio, struck] = await Promise.all([
    publishedPortfolio(view, publication),
    view.load(publishedBookState, publication.id),
  ]);
  const day = portfolio.books;
  if (day?.investors === undefined || !struck) return { portfolio };
  const byInvestor = [...groupBy(investorBalances({ day, struck }), ({ investor }) => investor ?? '')];
  return {
    portfolio,
    worth: new Map(byInvestor.map(([investor, held]) => [investor, sum(held.map(({ value }) => value))])),
  };
}

/** CVM's informe diário. It carries only published quotas, and names every fund that lacks something. */
export async function exportDailyReport(
  view: View,
  date: Day,
  entries: readonly { fund: Fund; details: DailyDetails }[],
): Promise<ExportedFile> {
  if (entries.length === 0 || entries.length > MOST_FUNDS_IN_A_REPORT)
    throw invalidInput(`a report takes 1 to ${MOST_FUNDS_IN_A_REPORT} funds, got ${entries.length}`);
  const days = await Promise.all(entries.map(({ fund }) => publishedDay(view, fund, date)));
  const problems = new Problems();
  const figures = entries.flatMap(
    ({ fund, details }, index) =>
      problems.check(fund.code, () => {
        const day = days[index];
        if (entries.findIndex((entry) => entry.fund.id === fund.id) < index)
          throw invalidInput('it is listed twice');
        if (!day) throw invalidInput(`its quota of ${date} is not published`);
        return dailyFigures(fund, day.portfolio, day.worth, details);
      }) ?? [],
  );
  problems.throwIfAny();
  const next = await view.evaluate((market) => calendarOn(market, 'NATIONAL', date).addBusinessDays(date, 1));
  return writeDailyReport({ date, next, madeOn: marketClock().day }, figures);
}
