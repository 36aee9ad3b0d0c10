import { z } from 'zod';
import type { Calendar } from '../../calendar/calendar.js';
import { daysBetween, type Day } from '../../calendar/day.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import type { Guarantee } from '../../instruments/otc/contract.js';
import { calendarOn } from '../../market/calendars.js';
import { issuerNamed } from '../../market/issuers/issuer.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { compareText, groupBy } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, round, sum } from '../../math/decimal.js';
import type { MarketContext, PricingContext } from '../context.js';
import type { Mark } from '../mark.js';

/** Enough for a contract of size 1 that is held by the hundred million. */
export const unitValue = (value: Decimal): Decimal => round(value, 10);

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

/** The committee's spread for the first subject that has one: linear between its terms, flat outside them. */
export function decidedSpread(
  { market, decisions, trace }: PricingContext,
  subjects: readonly string[],
  day: Day,
): Decimal | undefined {
  const all =
    market.map(subjects, (subject) => decisions('SPREAD', subject)).find(({ length }) => length > 0) ?? [];
  const vertices = all.filter(({ term }) => term).sort((a, b) => compareText(a.term ?? '', b.term ?? ''));
  const after = vertices.find(({ term }) => term && term >= day) ?? vertices.at(-1) ?? all.at(-1);
  const before = vertices.findLast(({ term }) => term && term <= day) ?? after;
  if (!before?.value || !after?.value) return undefined;
  trace?.decision(before);
  trace?.decision(after);
  if (before === after || !before.term || !after.term) return after.value;
  const weight = new Decimal(daysBetween(before.term, day)).div(daysBetween(before.term, after.term));
  return round(after.value.minus(before.value).times(weight).plus(before.value), 4);
}

/** Where a contract's spread may have been decided: for itself, for its counterparty, or for that one's group. */
export function spreadSubjects({ code, terms }: Contract, { market, date }: MarketContext): string[] {
  if (terms.cleared || terms.counterparty === undefined) return [code];
  const issuer = issuerNamed(market, terms.counterparty, date);
  const names = [issuer.code, terms.counterparty].map((name) => `ISSUER:${normalizeCode(name)}`);
  return [code, ...new Set(names), ...(issuer.group ? [`GROUP:${issuer.group}`] : [])];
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
      const spread = decidedSpread(context, spreadSubjects(contract, context), date);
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
