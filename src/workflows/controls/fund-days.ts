import { addDays, type Day } from '../../calendar/day.js';
import type { Fund } from '../../funds/fund.js';
import type { Balances } from '../../funds/holdings.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { valueFund } from '../../funds/valuation.js';
import { calendarOn } from '../../market/calendars.js';
import { Decimal } from '../../math/decimal.js';
import { invalidInput } from '../../math/refusal.js';
import type { PolicyReference } from '../../policy/policy.js';
import type { Lineage, PriceFigures, Unpriced } from '../../policy/price.js';
import { toBalances } from '../../store/queries/holdings.js';
import { publicationOf, publishedLines, type Publication } from '../../store/queries/publications.js';
import { publishedLineage, publishedPrice } from '../../store/queries/published-prices.js';
import type { View } from '../../store/view.js';

export interface PricedLine {
  instrument: string;
  quantity: Decimal;
  value: Decimal;
  price: PriceFigures;
  lineage(): Promise<Lineage>;
}

/** A fund's day for a report, whether valued now or read back from a publication. */
export interface ReportedDay {
  fund: Fund;
  date: Day;
  publication?: Publication;
  policy: PolicyReference;
  balances: Balances;
  nav: Decimal | undefined;
  quota: Decimal | undefined;
  lines: PricedLine[];
  unpriced: readonly Unpriced[];
}

export function liveDay(
  view: View,
  fund: Fund,
  date: Day,
  policy?: string | null,
): Promise<ReportedDay | undefined> {
  return view.evaluate((market) => {
    const request = valuationRequest(market, fund, date, policy);
    if (!request) return undefined;
    const { positions, ...totals } = valueFund(market, request);
    const lines = positions.flatMap(({ instrument, quantity, price, value }) =>
      price.priced && value
        ? [{ instrument, quantity, value, price, lineage: () => view.evaluate(price.explain) }]
        : [],
    );
    return { ...totals, fund, date, policy: request.policy, balances: request.holdings, lines };
  });
}

/** @param version default: the current one */
export async function publishedDay(
  view: View,
  fund: Fund,
  date: Day,
  version?: number,
): Promise<ReportedDay | undefined> {
  const publication = await view.load(publicationOf, { fundId: fund.id, date, version });
  if (!publication) return undefined;
  const stored = await view.load(publishedLines, publication.id);
  const lines = await Promise.all(
    stored.map(async ({ priceId, quantity, value }) => {
      const price = await view.load(publishedPrice, priceId);
      const lineage = () => view.load(publishedLineage, priceId);
      return { instrument: price.instrument.code, quantity, value, price, lineage };
    }),
  );
  return {
    fund,
    date,
    publication,
    policy: { code: publication.policyCode, version: publication.policyVersion },
    balances: toBalances(publication),
    nav: new Decimal(publication.nav),
    quota: new Decimal(publication.quota),
    lines,
    unpriced: [],
  };
}

export const MOST_FUND_DAYS = 50_000;

export interface Period {
  from: Day;
  to: Day;
}

export function checkPeriod({ from, to }: Period): void {
  if (to < from) throw invalidInput(`the period ends on ${to}, before it starts on ${from}`);
}

/** The business days of a period, refused when the report would be too large. */
export async function daysToReport(view: View, funds: readonly Fund[], period: Period): Promise<Day[]> {
  checkPeriod(period);
  const { from, to } = period;
  const days = await view.evaluate((market) =>
    calendarOn(market, 'NATIONAL', to).businessDaysIn(from, addDays(to, 1)),
  );
  if (days.length === 0) throw invalidInput(`there is no business day from ${from} to ${to}`);
  if (days.length * funds.length > MOST_FUND_DAYS) {
    throw invalidInput(
      `a report covers up to ${MOST_FUND_DAYS} fund-days, not ${days.length * funds.length}: name a fund, or a shorter period`,
    );
  }
  return days;
}

/** By day, then by fund. A day without holdings, or without a publication when those are asked for, is left out. */
export async function reportedDays(
  view: View,
  funds: readonly Fund[],
  period: Period,
  published: boolean,
): Promise<ReportedDay[]> {
  const read = published ? publishedDay : liveDay;
  const days = await daysToReport(view, funds, period);
  const found = await Promise.all(days.flatMap((date) => funds.map((fund) => read(view, fund, date))));
  return found.filter((day) => day !== undefined);
}
