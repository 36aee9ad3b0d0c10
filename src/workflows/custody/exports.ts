import type { Day } from '../../calendar/day.js';
import { portfolioTable } from '../../formats/export/portfolio.js';
import { exportTable, type ExportedFile, type TableFormat } from '../../formats/export/table.js';
import type { Fund } from '../../funds/fund.js';
import type { View } from '../../store/view.js';
import { requirePortfolio } from './portfolio.js';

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
