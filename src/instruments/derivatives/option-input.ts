import type { Day } from '../../calendar/day.js';
import type { Decimal } from '../../math/decimal.js';
import type { BarrierKind } from '../../math/options/barrier.js';
import { signOf, type OptionRight } from '../../math/options/european.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { parseCode } from '../identifiers.js';
import { B3_CONTRACTS } from './contracts.js';
import { parseFutureTicker } from './future.js';
import type { BarrierTerms, ExerciseStyle, OptionTerms, UnderlyingKind } from './option.js';

export const MAX_OBSERVATION_DATES = 1000;

type Optional<T> = T | null | undefined;

export interface BarrierInput {
  kind: BarrierKind;
  level: Decimal;
  rebate?: Optional<Decimal>;
  dates?: Optional<readonly Day[]>;
  touchedOn?: Optional<Day>;
}

/** An option as a person gives it: see `OptionTerms`. */
export interface OptionInput {
  underlying: string;
  underlyingKind?: Optional<UnderlyingKind>;
  right: OptionRight;
  style?: Optional<ExerciseStyle>;
  strike: Decimal;
  expiry: Day;
  listed?: Optional<boolean>;
  pointValue?: Optional<Decimal>;
  currency?: Optional<string>;
  quoteSize?: Optional<Decimal>;
  dividendYield?: Optional<Decimal>;
  start?: Optional<Day>;
  barrier?: Optional<BarrierInput>;
  payout?: Optional<Decimal>;
  limit?: Optional<Decimal>;
  averagingDates?: Optional<readonly Day[]>;
  autocalls?: Optional<readonly { date: Day; trigger: Decimal; amount: Decimal }[]>;
}

const isCurrency = (code: string): boolean => /^[A-Z]{3}$/.test(code);

/** What an underlying's code shows it to be. A month of a user's own contract shows nothing. */
export function underlyingKindOf(underlying: string): UnderlyingKind {
  if (underlying === 'COPOM') return 'COPOM';
  if (/^IDI(\d{4})?$/.test(underlying)) return 'IDI';
  if (underlying === 'IBOV' || underlying.startsWith('INDEX-')) return 'INDEX';
  if (['USD', 'EUR', 'JPY', 'GBP', 'CHF', 'CAD', 'AUD'].includes(underlying)) return 'CURRENCY';
  const contract = parseFutureTicker(underlying)?.contract ?? '';
  return contract === 'DI1' ? 'DI1' : B3_CONTRACTS.has(contract) ? 'FUTURE' : 'ASSET';
}

export function positive(value: Decimal, what: string): string {
  if (value.lte(0)) throw invalidInput(`the ${what} must be above zero, got ${value.toFixed()}`);
  return value.toFixed();
}

function notNegative(value: Decimal, what: string): string {
  if (value.lt(0)) throw invalidInput(`the ${what} cannot be negative, got ${value.toFixed()}`);
  return value.toFixed();
}

function daysWithinLife(days: readonly Day[], { start, expiry }: OptionInput, what: string): Day[] {
  if (days.length === 0 || days.length > MAX_OBSERVATION_DATES)
    throw invalidInput(`there must be 1 to ${MAX_OBSERVATION_DATES} ${what} dates, got ${days.length}`);
  const sorted = days.toSorted();
  sorted.forEach((day, index) => {
    if (day === sorted[index - 1]) throw invalidInput(`the ${what} date ${day} is given twice`);
    if (day > expiry) throw invalidInput(`the ${what} date ${day} is after the expiry, ${expiry}`);
    if (start && day < start) throw invalidInput(`the ${what} date ${day} is before the start, ${start}`);
  });
  return sorted;
}

function barrierTerms(
  { kind, level, rebate, dates, touchedOn }: BarrierInput,
  option: OptionInput,
): BarrierTerms {
  if (!dates && !option.start)
    throw invalidInput("a barrier needs the option's start, from which it is watched, or its own dates");
  if (touchedOn) daysWithinLife([touchedOn], option, 'touch');
  return {
    kind,
    level: positive(level, 'barrier'),
    ...(rebate && { rebate: notNegative(rebate, 'rebate') }),
    ...(dates && { dates: daysWithinLife(dates, option, 'barrier') }),
    ...(touchedOn && { touchedOn }),
  };
}

function checkUnderlying(kind: UnderlyingKind, underlying: string, { expiry }: OptionInput): void {
  const [shown, future] = [underlyingKindOf(underlying), parseFutureTicker(underlying)];
  const fits: Record<UnderlyingKind, boolean> = {
    ASSET: shown === 'ASSET',
    INDEX: shown === 'INDEX',
    CURRENCY: isCurrency(underlying) && underlying !== 'BRL',
    FUTURE: future !== undefined && (B3_CONTRACTS.get(future.contract)?.quotation ?? 'PRICE') === 'PRICE',
    IDI: shown === 'IDI',
    DI1: shown === 'DI1',
    COPOM: shown === 'COPOM',
  };
  if (!fits[kind]) throw invalidInput(`${quoted(underlying)} cannot be an underlying of the kind ${kind}`);
  if (kind === 'DI1' && future && future.month <= expiry)
    throw invalidInput(`${underlying} does not outlive the option, which expires on ${expiry}`);
}

function checkFeatures(kind: UnderlyingKind, input: OptionInput): void {
  const { right, style, strike, start, expiry, barrier, payout, limit, averagingDates, autocalls } = input;
  const hasPath = Boolean(barrier ?? limit ?? averagingDates ?? autocalls);
  if (start && start > expiry) throw invalidInput(`it starts on ${start}, after its expiry on ${expiry}`);
  if (style === 'AMERICAN' && (hasPath || payout))
    throw invalidInput('an American option takes no barrier, limit, payout, average or autocall');
  if ((kind === 'DI1' || kind === 'COPOM') && (hasPath || style === 'AMERICAN'))
    throw invalidInput(`an option on ${kind} is European, with no barrier, limit, average or autocall`);
  if (kind === 'COPOM' && !input.pointValue)
    throw invalidInput('a Copom option needs its point value, which B3 has changed');
  if (kind === 'COPOM' && strike.abs().gt(20))
    throw invalidInput("a Copom option's strike is the change in percentage points, such as -0.25");
  if (limit && payout) throw invalidInput('a cash-or-nothing option takes no limit');
  if (limit?.minus(strike).times(signOf(right)).lte(0))
    throw invalidInput(`the limit must be ${right === 'CALL' ? 'above' : 'below'} the strike`);
  if (input.dividendYield && kind !== 'ASSET' && kind !== 'INDEX')
    throw invalidInput('only an asset or an index takes a dividend yield');
  if (input.dividendYield?.abs().gt(100))
    throw invalidInput('the dividend yield must be from -100 to 100 percent');
}

/** Checks an option, from the API or a spreadsheet, and gives its terms as they are stored. */
export function optionTerms(input: OptionInput): OptionTerms {
  const { pointValue, quoteSize, dividendYield, start, barrier, payout, limit, averagingDates, autocalls } =
    input;
  const underlying = parseCode(input.underlying, 'underlying');
  const underlyingKind = input.underlyingKind ?? underlyingKindOf(underlying);
  const currency = input.currency == null ? 'BRL' : parseCode(input.currency, 'currency');
  if (!isCurrency(currency)) throw invalidInput(`expected a currency such as USD, got ${quoted(currency)}`);
  checkUnderlying(underlyingKind, underlying, input);
  checkFeatures(underlyingKind, input);
  if (autocalls)
    daysWithinLife(
      autocalls.map(({ date }) => date),
      input,
      'autocall',
    );
  return {
    family: 'OPTION',
    underlyingKind,
    underlying,
    right: input.right,
    style: input.style ?? 'EUROPEAN',
    strike: underlyingKind === 'COPOM' ? input.strike.toFixed() : positive(input.strike, 'strike'),
    expiry: input.expiry,
    listed: input.listed ?? false,
    ...(pointValue && { pointValue: positive(pointValue, 'point value') }),
    ...(currency !== 'BRL' && { currency }),
    ...(quoteSize && { quoteSize: positive(quoteSize, 'quote size') }),
    ...(dividendYield && { dividendYield: dividendYield.toFixed() }),
    ...(start && { start }),
    ...(barrier && { barrier: barrierTerms(barrier, input) }),
    ...(payout && { payout: positive(payout, 'payout') }),
    ...(limit && { limit: positive(limit, 'limit') }),
    ...(averagingDates && { averagingDates: daysWithinLife(averagingDates, input, 'averaging') }),
    ...(autocalls && {
      autocalls: autocalls
        .toSorted((a, b) => (a.date < b.date ? -1 : 1))
        .map(({ date, trigger, amount }) => ({
          date,
          trigger: positive(trigger, 'trigger'),
          amount: notNegative(amount, 'autocall amount'),
        })),
    }),
  };
}
