import type { Calendar } from '../../calendar/calendar.js';
import { daysBetween, type Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { normalizeCode, parseText } from '../identifiers.js';

const LONGEST_DAYS = 366 * 60;

/** An input that may be left out, as GraphQL and spreadsheets give it. */
export type Optional<T> = T | null | undefined;

/** Who stands behind a contract. */
export interface Guarantee {
  /** A clearing house guarantees it, so it takes no counterparty spread. */
  cleared: boolean;
  counterparty?: string | undefined;
}

export interface GuaranteeInput {
  cleared?: Optional<boolean>;
  counterparty?: Optional<string>;
}

export function guaranteeOf({ cleared, counterparty }: GuaranteeInput): Guarantee {
  if (counterparty != null)
    return {
      cleared: cleared ?? false,
      counterparty: parseText(counterparty, 'counterparty'),
    };
  if (!cleared) throw invalidInput('name the counterparty, or say that the contract is cleared');
  return { cleared };
}

export function checkLife(start: Day, maturity: Day): void {
  if (maturity <= start) throw invalidInput(`the maturity, ${maturity}, must come after the start, ${start}`);
  if (daysBetween(start, maturity) > LONGEST_DAYS)
    throw invalidInput(`the maturity, ${maturity}, is more than 60 years after the start`);
}

export function aboveZero(value: Decimal, what: string): string {
  if (value.lte(0)) throw invalidInput(`the ${what} must be above zero, got ${value.toFixed()}`);
  return value.toFixed();
}

export function percentAYear(value: Decimal, what: string): string {
  if (value.lte(-100) || value.gt(1000))
    throw invalidInput(`the ${what} must be above -100 and at most 1000 percent, got ${value.toFixed()}`);
  return value.toFixed();
}

export function parseCurrency(text: string): string {
  const code = normalizeCode(text);
  if (/^[A-Z]{3}$/.test(code)) return code;
  throw invalidInput(`expected a currency such as USD, got ${quoted(text)}`);
}

/** Parses an input that may be left out. */
export function ifGiven<T, R>(value: Optional<T>, parse: (value: T) => R): R | undefined {
  return value == null ? undefined : parse(value);
}

/** Refuses terms that would otherwise be kept and never used. */
export function refuseUnused(what: string, inputs: Record<string, unknown>): void {
  const [name] = Object.entries(inputs).find(([, value]) => value != null) ?? [];
  if (name) throw invalidInput(`${what} takes no ${name}`);
}

export function whySettled(maturity: Day, date: Day, national: Calendar): string | undefined {
  const settlement = national.following(maturity);
  return settlement <= date ? `it settled on ${settlement}` : undefined;
}

export function whyNotRunning(
  { startDate, maturity }: { startDate: Day; maturity: Day },
  date: Day,
  national: Calendar,
): string | undefined {
  return date < startDate ? `it starts on ${startDate}` : whySettled(maturity, date, national);
}
