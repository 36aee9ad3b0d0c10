import type { Day } from '../../calendar/day.js';
import { percentChange } from '../../funds/checks/price-check.js';
import type { Fund } from '../../funds/fund.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { valueFund, type ValuedPosition } from '../../funds/valuation.js';
import type { Snapshot } from '../../market/snapshot.js';
import { groupBy, present } from '../../math/collections.js';
import { round, sum, type Decimal } from '../../math/decimal.js';
import { notFound } from '../../math/refusal.js';
import { governanceOn } from '../../policy/policies.js';
import type { PolicyReference, QuotaBasis } from '../../policy/policy.js';
import type { Price, PriceResult, Unpriced } from '../../policy/price.js';
import { priceOf } from '../../policy/waterfall.js';
import type { View } from '../../store/view.js';
import { money, type Report } from './reports.js';
import { suppose, type Scenario } from './scenario.js';

export type Compared =
  { fund: Fund } | { instruments: readonly string[]; administrator: string; basis: QuotaBasis };

/** One instrument on one side. */
export interface Marked {
  price: PriceResult;
  quantity?: Decimal;
  positionValue?: Decimal | undefined;
}

export interface Side {
  policy: PolicyReference;
  nav?: Decimal | undefined;
  quota?: Decimal | undefined;
  unpriced: readonly Unpriced[];
  lines: ReadonlyMap<string, Marked>;
}

export interface ComparisonLine {
  code: string;
  base: Marked | undefined;
  alternative: Marked | undefined;
  priceChange: Decimal | undefined;
  valueChange: Decimal | undefined;
}

export interface Comparison {
  date: Day;
  base: Side;
  alternative: Side;
  navChange: Decimal | undefined;
  quotaChangePercent: Decimal | undefined;
  lines: ComparisonLine[];
  warnings: () => Promise<string[]>;
}

/** Lots held to maturity have prices of their own, and so lines of their own. */
function lineCode({ instrument, lot }: ValuedPosition): string {
  return lot?.heldToMaturity
    ? `${instrument} (${lot.purchaseDate} at ${lot.purchasePrice.toFixed()})`
    : instrument;
}

function fundSide(market: Snapshot, fund: Fund, date: Day, policy: Scenario['policy']): Side {
  const request = valuationRequest(market, fund, date, policy);
  if (!request) throw notFound(`${fund.code} has no holdings on or before ${date}`);
  const { positions, ...totals } = valueFund(market, request);
  const lines = [...groupBy(positions, lineCode)].map(([code, lots]): [string, Marked] => {
    const { price } = lots.find((lot) => !lot.price.priced) ?? present(lots[0], 'a lot');
    const positionValue = price.priced ? sum(lots.flatMap(({ value }) => value ?? [])) : undefined;
    return [code, { price, positionValue, quantity: sum(lots.map(({ quantity }) => quantity)) }];
  });
  return { ...totals, policy: request.policy, lines: new Map(lines) };
}

function sideOf(market: Snapshot, what: Compared, date: Day, policy: Scenario['policy']): Side {
  if ('fund' in what) return fundSide(market, what.fund, date, policy);
  const request = { ...governanceOn(market, date, what.administrator, policy), date, basis: what.basis };
  const prices = market.map(what.instruments, (code) => priceOf(market, code, request));
  return {
    policy: request.policy,
    unpriced: prices.filter((price) => !price.priced),
    lines: new Map(prices.map((price, index) => [present(what.instruments[index], 'a code'), { price }])),
  };
}

const change = (from: Decimal | undefined, to: Decimal | undefined): Decimal | undefined =>
  from && to?.minus(from);

export const pricedIn = (marked: Marked | undefined): Price | undefined =>
  marked?.price.priced ? marked.price : undefined;

/** Values one fund, or prices some instruments, under two scenarios. It stores nothing. */
export async function compare(
  view: View,
  what: Compared,
  date: Day,
  scenarios: Record<'base' | 'alternative', Scenario>,
): Promise<Comparison> {
  const run = async (name: keyof typeof scenarios) => {
    const supposition = await suppose(view, scenarios[name], date, name);
    const side = await supposition.view.evaluate((market) =>
      sideOf(market, what, date, scenarios[name].policy),
    );
    const prices = [...side.lines.values()].flatMap((marked) => pricedIn(marked) ?? []);
    const lineages = () =>
      supposition.view.evaluate((market) => market.map(prices, (price) => price.explain()));
    return { side, unused: () => supposition.unused(lineages) };
  };
  const [first, second] = await Promise.all([run('base'), run('alternative')]);
  const [base, alternative] = [first.side, second.side];
  const lines = [...new Set([...base.lines.keys(), ...alternative.lines.keys()])].map((code) => {
    const [from, to] = [base.lines.get(code), alternative.lines.get(code)];
    return {
      code,
      base: from,
      alternative: to,
      priceChange: change(pricedIn(from)?.value, pricedIn(to)?.value),
      valueChange: change(from?.positionValue, to?.positionValue),
    };
  });
  return {
    date,
    base,
    alternative,
    lines,
    navChange: change(base.nav, alternative.nav),
    quotaChangePercent:
      base.quota && alternative.quota && !base.quota.isZero()
        ? round(percentChange(base.quota, alternative.quota), 8)
        : undefined,
    warnings: async () => (await Promise.all([first.unused(), second.unused()])).flat(),
  };
}

export function comparisonReport({ date, base, alternative, lines, navChange }: Comparison): Report {
  const method = (marked: Marked | undefined): string | undefined =>
    marked?.price.priced === false ? `unpriced: ${marked.price.reason}` : pricedIn(marked)?.method;
  const policies = [base.policy.code, alternative.policy.code];
  const totals = [
    ['NAV', ...policies, null, null, null, base.nav, alternative.nav, navChange],
    [
      'Quota',
      ...policies,
      base.quota,
      alternative.quota,
      change(base.quota, alternative.quota),
      null,
      null,
      null,
    ],
  ];
  return {
    name: `comparison-${date}`,
    columns: [
      ...[
        'Instrument',
        'Base method',
        'Alternative method',
        'Base price',
        'Alternative price',
        'Price change',
      ],
      ...['Base value', 'Alternative value', 'Value change'].map(money),
    ],
    rows: [
      ...lines.map(({ code, base: from, alternative: to, priceChange, valueChange }) => [
        ...[code, method(from), method(to), pricedIn(from)?.value, pricedIn(to)?.value, priceChange],
        ...[from?.positionValue, to?.positionValue, valueChange],
      ]),
      ...((base.nav ?? alternative.nav) ? totals : []),
    ],
  };
}
