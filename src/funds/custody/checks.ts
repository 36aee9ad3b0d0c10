import { z } from 'zod';
import { assetClassOf } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import type { Snapshot } from '../../market/snapshot.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { lastFundQuota } from '../../pricing/alternatives/fund-quota.js';
import { administratorQuota } from '../../pricing/listed/administrator-quota.js';
import { configurable } from '../../pricing/method.js';
import type { Check, Finding, FundDay } from '../checks/check.js';
import { HOLDINGS } from '../holdings.js';
import { percentOfNav } from '../performance/portfolio.js';
import { isPriced } from '../valuation.js';
import { reconcile, type ReconciledLine } from './reconcile.js';
import { CUSTODIAN_STATEMENT, whyIncomplete } from './statement.js';

const finding = (subject: string, message: string): Finding => ({ subject, message, ofFund: true });

function pastTolerance(
  what: string,
  amount: Decimal | undefined,
  points: Decimal | undefined,
  most: number,
): string[] {
  if (!amount || !points?.abs().gt(most)) return [];
  const side = amount.gt(0) ? 'above' : 'below';
  return [
    `${what} R$ ${amount.abs().toFixed(2)} ${side} the custodian's: ${points.abs().toFixed()} basis points of NAV, past the limit of ${most}`,
  ];
}

function lineMessages(line: ReconciledLine, most: number): string[] {
  const { instrument, quantity, reportedQuantity } = line;
  const prices = pastTolerance(
    `our price puts ${instrument}`,
    line.priceDifference,
    line.priceBasisPoints,
    most,
  );
  if (!quantity || quantity.eq(reportedQuantity)) return prices;
  // What has no price cannot be shown to be small.
  if (line.basisPoints?.abs().lte(most)) return prices;
  return [
    ...prices,
    `we hold ${quantity.toFixed()} of ${instrument}, and the custodian ${reportedQuantity.toFixed()}`,
  ];
}

const custodianDifference: Check = configurable(
  {
    code: 'custodian-difference',
    description:
      "The custodian's statement of the day must add up, and agree with our prices, quantities and NAV.",
    parameters: z.strictObject({
      /** Both in basis points of the custodian's NAV. */
      lineBasisPoints: z.number().min(0),
      navBasisPoints: z.number().min(0),
      /** Fails a day without a statement. */
      required: z.boolean().default(false),
    }),
  },
  ({ lineBasisPoints, navBasisPoints, required }) =>
    (market, day) => {
      const { fund, date } = day;
      const statement = market.read(CUSTODIAN_STATEMENT, { fundId: fund.id, date });
      if (!statement)
        return required ? [finding(fund.code, `there is no custodian's statement for ${date}`)] : [];
      const { lines, difference, basisPoints } = reconcile(market, statement, day);
      const ofWhole = [
        whyIncomplete(statement) ?? [],
        pastTolerance('our NAV is', difference, basisPoints, navBasisPoints),
      ].flat();
      return [
        ...ofWhole.map((message) => finding(fund.code, message)),
        ...lines.flatMap((line) =>
          lineMessages(line, lineBasisPoints).map((text) => finding(line.instrument, text)),
        ),
      ];
    },
);

function hasFlows(market: Snapshot, { fund, date, books, holdings }: FundDay): boolean {
  if (books && holdings.date < date) return books.day.flows.length > 0;
  const dayBefore = calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1);
  const before = market.read(HOLDINGS, { fundId: fund.id, date: dayBefore });
  return before !== undefined && !before.quotasOutstanding.eq(holdings.quotasOutstanding);
}

const FUND_CLASSES = ['OPEN_FUND', 'CLOSED_FUND', 'LISTED_FUND', 'ETF'] as const;
/** The methods that may take an earlier day's quota. */
const QUOTA_METHODS = [lastFundQuota.code, administratorQuota.code];

const lateFundQuota: Check = configurable(
  {
    code: 'late-fund-quota',
    description:
      'Invested funds that are priced at an earlier day’s quota must together be a small part of the NAV.',
    parameters: z.strictObject({
      belowPercentOfNav: z.number().min(0),
      /** False fails any late quota on a day with subscriptions or redemptions. */
      passesWithFlows: z.boolean().default(true),
      classes: z.array(z.enum(FUND_CLASSES)).min(1).default(['OPEN_FUND']),
    }),
  },
  ({ belowPercentOfNav, passesWithFlows, classes }) =>
    (market, day) => {
      const { nav } = day.valuation;
      const late = (day.agedPositions ?? day.valuation.positions)
        .filter(isPriced)
        .filter(
          ({ price }) =>
            classes.some((name) => name === assetClassOf(price.instrument.terms)) &&
            QUOTA_METHODS.includes(price.method) &&
            price.oldestFigure !== undefined,
        );
      if (!nav || late.length === 0) return [];
      const what = `the quotas of ${[...new Set(late.map(({ instrument }) => instrument))].join(', ')} are late`;
      const total = sum(late.map(({ value }) => value.abs()));
      if (total.times(100).gte(nav.abs().times(belowPercentOfNav))) {
        const share = percentOfNav(total, nav)?.toFixed() ?? '100';
        return [
          finding(
            day.fund.code,
            `${what}: they are ${share}% of NAV, and pass only below ${belowPercentOfNav}%`,
          ),
        ];
      }
      return !passesWithFlows && hasFlows(market, day)
        ? [finding(day.fund.code, `${what}, on a day with subscriptions or redemptions`)]
        : [];
    },
);

export const CUSTODY_CHECKS: readonly Check[] = [custodianDifference, lateFundQuota];
