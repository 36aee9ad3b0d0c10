import { z } from 'zod';
import type { Calendar } from '../../calendar/calendar.js';
import type { Day } from '../../calendar/day.js';
import { namedPaper } from '../../instruments/credit/terms.js';
import type { Guarantee } from '../../instruments/otc/contract.js';
import { calendarOn } from '../../market/calendars.js';
import type { Decision } from '../../market/decision.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { compareText, groupBy, present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, round, sum } from '../../math/decimal.js';
import type { MarketContext, PricingContext } from '../context.js';
import type { Mark } from '../mark.js';
import { linearInTerm } from '../spreads/by-term.js';
import { decisionsFor } from '../spreads/decided.js';

/** Enough for a contract of size 1 that is held by the hundred million. */
export function unitValue(value: Decimal): Decimal {
  if (!value.isFinite()) throw invalidData('its terms and rates give no finite figure');
  return round(value, 10);
}

/** A figure as a formula shows it. */
export const shown = (value: Decimal): string => unitValue(value).toFixed();

export const nationalCalendar = ({ market, date }: MarketContext): Calendar =>
  calendarOn(market, 'NATIONAL', date);

/** (1 + percent)^(du/252), to about 15 digits like a curve's factors. */
export function growthAt(percent: Decimal, businessDays: number): Decimal {
  if (percent.lte(-100)) throw invalidData(`a rate of ${percent.toFixed()}% is impossible`);
  return new Decimal(Math.exp((businessDays / BUSINESS_DAYS_A_YEAR) * Math.log1p(percent.toNumber() / 100)));
}

interface Contract {
  code: string;
  terms: Guarantee;
}

/** What the holder receives on a day, or pays when negative. */
export interface Flow {
  date: Day;
  amount: Decimal;
  presentValue: Decimal;
}

/** The committee's spread for a day: its latest single figure, or else linear between its terms. */
export function spreadAt(
  decisions: readonly Decision[],
  day: Day,
  context: MarketContext,
): Decimal | undefined {
  const last = decisions.at(-1);
  if (!last) return undefined;
  const used = decisions.filter(({ term }) => (term === null) === (last.term === null));
  for (const decision of used) context.trace?.decision(decision);
  const points = used
    .map(({ term, value }) => ({ term: term ?? day, spread: present(value, "a decision's value") }))
    .sort((a, b) => compareText(a.term, b.term));
  const calendar = nationalCalendar(context);
  return round(
    linearInTerm(points, day, (term) => calendar.businessDays(context.date, term)),
    4,
  );
}

/** The spread decided for a contract, or else the one that its counterparty's paper would take. */
export function contractSpread(
  { code, terms }: Contract,
  day: Day,
  context: PricingContext,
): Decimal | undefined {
  const issuer = terms.cleared ? undefined : terms.counterparty;
  const decisions =
    issuer === undefined
      ? context.decisions('SPREAD', code)
      : decisionsFor(
          namedPaper(code, { kind: 'CDB', issuer, maturity: day }),
          'SPREAD',
          ['paper', 'issuer', 'group', 'peers'],
          context,
        );
  return spreadAt(decisions, day, context);
}

export const counterpartyParameters = {
  /** For a contract that is not cleared. OPTIONAL prices without one, and warns. */
  counterpartySpread: z.enum(['REQUIRED', 'OPTIONAL', 'NONE']).default('REQUIRED'),
  /** The net flows that take it. */
  spreadOn: z.enum(['RECEIVABLES', 'ALL']).default('RECEIVABLES'),
};
type CounterpartyRule = z.infer<z.ZodObject<typeof counterpartyParameters>>;

/** Nets the flows of each day, and discounts them further for the risk that the counterparty does not pay. */
export function netValue(
  contract: Contract,
  flows: readonly Flow[],
  context: PricingContext,
  { counterpartySpread, spreadOn }: CounterpartyRule,
): Required<Pick<Mark, 'value' | 'warnings'>> {
  const { cleared, counterparty = '' } = contract.terms;
  const { trace } = context;
  const calendar = nationalCalendar(context);
  const warnings = new Set<string>();
  const days = [...groupBy(flows, ({ date }) => date)].sort(([a], [b]) => compareText(a, b));
  const values = days.map(([date, ofDay]) => {
    const businessDays = calendar.businessDays(context.date, date);
    let value = sum(ofDay.map(({ presentValue }) => presentValue));
    if (!cleared && counterpartySpread !== 'NONE' && (spreadOn === 'ALL' || value.gt(0))) {
      const spread = contractSpread(contract, date, context);
      if (spread) {
        const riskless = value;
        value = value.div(growthAt(spread, businessDays));
        trace?.step(
          `Counterparty spread to ${date}`,
          `${shown(riskless)} / (1 + ${spread.toFixed()}%)^(${businessDays} / 252)`,
          unitValue(value),
        );
      } else if (counterpartySpread === 'REQUIRED')
        throw missing(`it is not cleared, and the committee has set no spread for ${counterparty}`);
      else warnings.add(`The risk of ${counterparty} is not in the price: it has no spread.`);
    }
    trace?.cashFlow({
      date,
      businessDays,
      amount: unitValue(sum(ofDay.map(({ amount }) => amount))),
      presentValue: unitValue(value),
    });
    return value;
  });
  const value = unitValue(sum(values));
  trace?.step('Value', 'R10(sum of the present values of the net flows)', value);
  return { value, warnings: [...warnings] };
}
