import { writeStatement } from '../../formats/export/statement-401.js';
import type { PortfolioLine } from '../../funds/performance/portfolio.js';
import { sum, truncate } from '../../math/decimal.js';
import { requireAdministrator } from '../../policy/administrator.js';
import { requireFund } from '../../store/queries/funds.js';
import { requirePortfolio } from '../../workflows/custody/portfolio.js';
import { importFile } from '../../workflows/import-file.js';
import { hashedBytes } from '../../workflows/spool.js';
import { LAST_DEMO_DAY } from '../days.js';
import { DEMO_AUTHOR, type DemoPart } from '../part.js';

/** What the invented custodian adds to our unit prices: less than the tolerance, but enough to show. */
const DIFFERENCES: Record<string, string | undefined> = {
  'NTN-B-2035-05-15': '1.25',
  'LTN-2030-01-01': '-0.08',
};

function custodiansLine(line: PortfolioLine): PortfolioLine {
  const value = line.price.value.plus(DIFFERENCES[line.price.instrument.code] ?? 0);
  return { ...line, price: { ...line.price, value }, value: truncate(value.times(line.quantity), 2) };
}

export const custodianStatement: DemoPart = {
  name: "custodian's statement",
  async load(database) {
    const view = await database.view();
    const fund = await requireFund(view, 'IPE');
    const ours = await requirePortfolio(view, fund, LAST_DEMO_DAY);
    const lines = ours.lines.map(custodiansLine);
    const nav = sum(lines.map(({ value }) => value)).plus(ours.cash);
    const theirs = {
      ...ours,
      lines,
      nav,
      quota: truncate(nav.div(ours.quotasOutstanding), fund.quotaDecimals),
    };
    const { bytes } = await view.evaluate((market) =>
      writeStatement(market, fund, theirs, {
        administrator: requireAdministrator(market, fund.administrator),
        custodian: 'Demo Custódia (invented)',
      }),
    );
    await importFile(database, DEMO_AUTHOR, hashedBytes("demo: invented custodian's statement.xml", bytes));
  },
};
