import type { Day } from '../calendar/day.js';
import type { ObservationField } from '../market/observation.js';
import type { TypedFigure } from '../market/typed-figure.js';
import { present } from '../math/collections.js';
import { Decimal, ZERO } from '../math/decimal.js';
import type { QuotaBasis } from '../policy/policy.js';
import type { Database } from '../store/database.js';
import { fundByCode } from '../store/queries/funds.js';
import { createFund } from '../workflows/create-fund.js';
import { publishDays } from '../workflows/publish-days.js';
import { recordHoldings } from '../workflows/record-holdings.js';
import { DEMO_DAYS, FIRST_DEMO_DAY } from './days.js';

export const DEMO_AUTHOR = 'demo';

/** One family's share of the demo. It uses the same workflows as users do, and is safe to run again if cut short. */
export interface DemoPart {
  /** Marks it as loaded, so it never changes. */
  name: string;
  load(database: Database): Promise<void>;
}

/** One figure for each demo day, from values separated by spaces. A dash leaves a day out. */
export function daily(source: string, key: string, field: ObservationField, values: string): TypedFigure[] {
  const list = values.split(' ');
  return DEMO_DAYS.flatMap((date, index) => {
    const value = present(list[index], `a ${field} of ${key} for ${date}`);
    return value === '-' ? [] : [{ source, key, field, date, value: new Decimal(value) }];
  });
}

export interface DemoFund {
  code: string;
  name: string;
  basis?: QuotaBasis;
  quotasOutstanding: string;
  cash: string;
  /** Quantities, by instrument. */
  positions: Record<string, string>;
}

/** Creates an invented fund with its holdings, and publishes its quota for each day. */
export async function runDemoFund(
  database: Database,
  fund: DemoFund,
  days: readonly Day[] = DEMO_DAYS,
): Promise<void> {
  const { code, basis = 'CLOSING' } = fund;
  if (!(await (await database.view()).load(fundByCode, code))) {
    await createFund(database, DEMO_AUTHOR, {
      code,
      name: `${fund.name} (invented)`,
      basis,
      quotaDecimals: 8,
      quotaRounding: 'TRUNCATE',
      positionRounding: 'TRUNCATE',
    });
  }
  await recordHoldings(database, DEMO_AUTHOR, {
    fund: code,
    date: FIRST_DEMO_DAY,
    quotasOutstanding: new Decimal(fund.quotasOutstanding),
    cash: new Decimal(fund.cash),
    receivables: ZERO,
    payables: ZERO,
    positions: Object.entries(fund.positions).map(([instrument, quantity]) => ({
      instrument,
      quantity: new Decimal(quantity),
    })),
  });
  await publishDays(database, DEMO_AUTHOR, code, days);
}
