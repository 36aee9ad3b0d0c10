import { z } from 'zod';
import { daysBetween } from '../../calendar/day.js';
import { decidedSubjects, type Decision } from '../../market/decision.js';
import {
  DEFAULT_STATUSES,
  defaultStatusOf,
  overdueBandsOn,
  type OverdueBand,
} from '../../market/issuers/defaults.js';
import { issuerOf, keysOf, membersOf, nameKey } from '../../market/issuers/issuer.js';
import { groupBy, present } from '../../math/collections.js';
import { Decimal, truncate } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { defineAdjustment } from '../method.js';
import { baseOfProvision, decidedProvision, isSpared } from './default.js';
import { paperOn, type Paper } from './premium.js';

interface Provision {
  percent: Decimal;
  /** Completes "it is provided for at 30%: …". */
  why: string;
  decision?: Decision;
}

type Bands = readonly OverdueBand<number | string>[];

function fromDecision(decision: Decision): Provision {
  baseOfProvision(decision);
  return {
    percent: present(decision.value, "a provision's value"),
    why: `the committee decided so for ${decision.subject}`,
    decision,
  };
}

/** What the paper's own situation calls for: the committee's figure for it, or else its band. */
function ownProvision(code: string, context: PricingContext, policyBands: Bands): Provision | undefined {
  const { market, date } = context;
  const decision = context.decisions('PROVISION', code).at(-1);
  if (decision) return fromDecision(decision);
  const since = defaultStatusOf(market, code, date)?.overdueSince;
  if (!since) return undefined;
  const days = daysBetween(since, date);
  const bands: Bands = overdueBandsOn(market, date) ?? policyBands;
  const band = bands.findLast(({ fromDays }) => fromDays <= days);
  return band && { percent: new Decimal(band.percent), why: `${code} is ${days} days overdue` };
}

/** The papers that may have a provision of their own, by their issuer's name and CNPJ. */
function troubledPapers({ market, date }: PricingContext): Map<string, { code: string }[]> {
  return market.memoIn('troubled papers', date, () => {
    const codes = new Set([
      ...(decidedSubjects(market, 'PROVISION', date) ?? []),
      ...DEFAULT_STATUSES.all(market, date)
        .filter(({ body }) => body.overdueSince)
        .map(({ key }) => key),
    ]);
    const named = market.map([...codes], (code) => {
      const terms = paperOn(market, code, date)?.terms;
      return [terms?.issuer, terms?.issuerCnpj].flatMap((name) => (name ? { code, key: nameKey(name) } : []));
    });
    return groupBy(named.flat(), ({ key }) => key);
  });
}

function draggedBy(paper: Paper, reach: 'issuer' | 'group', context: PricingContext): string[] {
  const { market, date } = context;
  const troubled = troubledPapers(context);
  if (troubled.size === 0) return [];
  const issuer = issuerOf(market, paper.terms, date);
  const debtors = [
    issuer,
    ...(reach === 'group' && issuer.group ? membersOf(market, 'group', issuer.group, date) : []),
  ];
  const codes = debtors
    .flatMap(keysOf)
    .flatMap((key) => troubled.get(key) ?? [])
    .map(({ code }) => code);
  return [...new Set(codes)].filter((code) => code !== paper.code);
}

export const provision = defineAdjustment({
  code: 'credit-provision',
  description:
    "Takes off the provision for default: the committee's, the overdue band's, or the one dragged from the debtor's other paper.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** A table that users record takes its place. */
    bands: z
      .array(z.strictObject({ fromDays: z.int().min(0), percent: z.number().min(0).max(100) }))
      .refine(
        (bands) => bands.every(({ fromDays }, index) => fromDays > (bands[index - 1]?.fromDays ?? -1)),
        { error: 'expected bands in order of fromDays' },
      )
      .default([]),
    /** How far one paper's provision reaches. */
    drag: z.enum(['none', 'issuer', 'group']).default('issuer'),
  }),
  adjust(mark, paper, context, { bands, drag }) {
    const { market, date, trace } = context;
    const decided = decidedProvision(paper, context);
    const others = drag === 'none' || isSpared(paper, context) ? [] : draggedBy(paper, drag, context);
    if (!decided && others.length === 0 && !defaultStatusOf(market, paper.code, date)) return undefined;
    const [own, ...dragged] = market.map([paper.code, ...others], (code) =>
      ownProvision(code, context, bands),
    );
    const [found] = [
      own,
      decided && fromDecision(decided),
      ...dragged.map(
        (other) => other && { ...other, why: `it shares its debtor with other paper, and ${other.why}` },
      ),
    ]
      .filter((candidate) => candidate !== undefined)
      .sort((a, b) => b.percent.comparedTo(a.percent));
    if (!found || found.percent.isZero()) return undefined;

    const { percent, why, decision } = found;
    const value = truncate(mark.value.minus(mark.value.times(percent).div(100)), 6);
    if (decision) trace?.decision(decision);
    trace?.step('Provision, in percent', why, percent);
    trace?.step('PU after the provision', `T6(${mark.value.toFixed()} × (1 − ${percent.toFixed()}%))`, value);
    const status = defaultStatusOf(market, paper.code, date);
    const { maturity } = paper.terms;
    const omitsArrears = status?.overdueSince && !status.frozenOn && (maturity === null || maturity > date);
    return {
      ...mark,
      value,
      provision: mark.value.minus(value),
      fairValueLevel: 'LEVEL_3',
      warnings: [
        ...(mark.warnings ?? []),
        `It is provided for at ${percent.toFixed()}%: ${why}.`,
        ...(omitsArrears
          ? [`A price worked out from its terms leaves out the payment missed on ${status.overdueSince}.`]
          : []),
      ],
    };
  },
});
