import { z } from 'zod';
import { addDays, type Day } from '../../calendar/day.js';
import { calendarOn } from '../../market/calendars.js';
import type { Decision } from '../../market/decision.js';
import { defaultStatusOf, isInDefault } from '../../market/issuers/defaults.js';
import { invalidData, notApplicable } from '../../market/unavailable.js';
import { Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { parOf } from '../credit/engine.js';
import type { Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { decisionsFor } from './decided.js';
import type { Paper } from './premium.js';

const NOT_FROZEN = notApplicable('its price is not frozen');
const BASES = ['FROZEN', 'MARKET', 'PAR'] as const;

/** The committee's provision for a paper: its own or, unless it is exempt, its issuer's or its group's. */
export function decidedProvision(paper: Paper, context: PricingContext): Decision | undefined {
  const scopes = isSpared(paper, context) ? (['paper'] as const) : (['paper', 'issuer', 'group'] as const);
  return decisionsFor(paper, 'PROVISION', scopes, context).at(-1);
}

/** The fund's own debt, and a repo that federal bonds cover, do not go down with the counterparty. */
export function isSpared({ code, terms }: Paper, { market, date }: PricingContext): boolean {
  const repo = 'repo' in terms ? terms.repo : undefined;
  if (repo?.borrowing || (repo?.collateral === 'PUBLIC' && Number(repo.coveredPercent ?? 100) >= 100))
    return true;
  return defaultStatusOf(market, code, date)?.exempt ?? false;
}

export function baseOfProvision({ id, text }: Decision): (typeof BASES)[number] | undefined {
  const base = BASES.find((name) => name === text);
  if (text !== null && !base)
    throw invalidData(`the provision of decision ${id} is on ${text}, which is none of ${BASES.join(', ')}`);
  return base;
}

/** The day whose price the paper keeps, if it is frozen. One that matured unpaid keeps that of its last day alive. */
function frozenDay(
  paper: Paper,
  provision: Decision | undefined,
  { market, date }: PricingContext,
): Day | undefined {
  const { maturity } = paper.terms;
  const base = provision && baseOfProvision(provision);
  const recorded = defaultStatusOf(market, paper.code, date)?.frozenOn;
  const decided = provision && base === 'FROZEN' ? addDays(provision.from, -1) : undefined;
  const isOwed = provision?.subject === paper.code || isInDefault(market, paper.code, date);
  const days = [
    base === 'MARKET' || base === 'PAR' ? undefined : (recorded ?? decided),
    maturity && maturity <= date && isOwed ? addDays(maturity, -1) : undefined,
  ];
  const [earliest] = days.filter((day) => day !== undefined).sort();
  return earliest && calendarOn(market, 'NATIONAL', date).preceding(earliest);
}

function frozenOn(day: Day, paper: Paper, context: PricingContext): Pick<Mark, 'value' | 'par' | 'source'> {
  const status = defaultStatusOf(context.market, paper.code, context.date);
  if (status?.frozenPrice) {
    context.trace?.step('Frozen price', `as recorded: ${status.reason}`, status.frozenPrice);
    return { value: new Decimal(status.frozenPrice), source: 'COMMITTEE' };
  }
  if (day >= context.date) throw notApplicable("today's price is the one that will be frozen");
  const { value, grossValue = value, par, source } = context.priceOf(paper.code, 'frozen price', day);
  context.trace?.step('Frozen price', `its price on ${day}, before any provision`, grossValue);
  return { value: grossValue, par, source };
}

export const inDefault = defineMethod({
  code: 'credit-default',
  description:
    'The price of paper in default before its provision: frozen on a day, or par where the provision is on par.',
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({}),
  price(paper, context) {
    const provision = decidedProvision(paper, context);
    const day = frozenDay(paper, provision, context);
    if (provision && baseOfProvision(provision) === 'PAR') {
      const { par, warnings } = parOf(paper, day ? { ...context.on(day), trace: context.trace } : context);
      return { value: par, par, warnings, source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' };
    }
    if (!day) return NOT_FROZEN;
    return {
      ...frozenOn(day, paper, context),
      fairValueLevel: 'LEVEL_3',
      warnings: [`Its price is frozen as of ${day}.`],
    };
  },
});
