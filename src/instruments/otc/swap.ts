import type { Compounding, DayCount } from '../../calendar/day-count.js';
import { addMonths, type Day } from '../../calendar/day.js';
import { ZERO, type Decimal } from '../../math/decimal.js';
import { invalidInput, Refusal } from '../../math/refusal.js';
import { parseCode } from '../identifiers.js';
import {
  aboveZero,
  checkLife,
  guaranteeOf,
  ifGiven,
  parseCurrency,
  percentAYear,
  refuseUnused,
  type Guarantee,
  type GuaranteeInput,
  type Optional,
} from './contract.js';
import { checkFixingDays, FOREIGN_RATES, isNamedOvernight, parseRateName } from './foreign-rates.js';

export const LEG_INDEXES = [
  'FIXED',
  'CDI',
  'SELIC',
  'IPCA',
  'IGPM',
  'TR',
  'CURRENCY',
  'ASSET',
  'SOFR',
  'ESTR',
  'SONIA',
  'TONA',
  'OVERNIGHT',
  'TERM',
] as const;
export type LegIndex = (typeof LEG_INDEXES)[number];

export const SWAP_CURRENCIES = [
  'BRL',
  'USD',
  'EUR',
  'GBP',
  'JPY',
  'CHF',
  'CAD',
  'AUD',
  'NZD',
  'SEK',
  'NOK',
  'DKK',
  'MXN',
] as const;
export type SwapCurrency = (typeof SWAP_CURRENCIES)[number];

/** Whether its rate is named by the leg's `underlying`. */
const takesRateName = (index: LegIndex): boolean => index === 'TERM' || index === 'OVERNIGHT';

export const isForeignRate = (index: LegIndex): boolean => isNamedOvernight(index) || takesRateName(index);

/** Whether it can be in a currency and on a notional of its own. */
const isInterestOnly = (index: LegIndex): boolean => index === 'FIXED' || isForeignRate(index);

/** The currency that a leg's flows are in. */
export const legCurrency = (
  swap: { currency: string },
  { index, currency }: Pick<SwapLeg, 'index' | 'currency'>,
): string => (isInterestOnly(index) ? currency : undefined) ?? swap.currency;

const YEAR_OF_365 = ['GBP', 'JPY', 'CAD', 'AUD', 'NZD'];

const MOST_PAYMENTS = 720;

export interface SwapLeg {
  index: LegIndex;
  /** Percent a year, on top of the index. */
  rate: string;
  dayCount: DayCount;
  compounding: Compounding;
  /** In order, and ending at the maturity. They roll forward. */
  paymentDates: Day[];
  /** Of CDI or SELIC. */
  percent?: string | undefined;
  /** A CURRENCY leg's own, that of an ASSET leg's dividends, or the one that a fixed or foreign rate is paid in. */
  currency?: string | undefined;
  /** In the leg's currency, where that is not the swap's. */
  notional?: string | undefined;
  /** The weekdays by which a TERM rate is fixed before its period. */
  fixingDays?: number | undefined;
  /** An ASSET leg's instrument, or the name of a TERM or OVERNIGHT rate. */
  underlying?: string | undefined;
  /** The exchange rate or price that the leg starts from. Default: the market's. */
  initialPrice?: string | undefined;
  /** An exchange rate for CURRENCY, a period's return in percent for ASSET, else percent a year. */
  cap?: string | undefined;
  floor?: string | undefined;
}

export interface SwapTerms extends Guarantee {
  family: 'SWAP';
  startDate: Day;
  maturity: Day;
  /** Of one unit. */
  notional: string;
  currency: SwapCurrency;
  receive: SwapLeg;
  pay: SwapLeg;
}

export interface SwapLegInput {
  index: LegIndex;
  rate?: Optional<Decimal>;
  dayCount?: Optional<DayCount>;
  compounding?: Optional<Compounding>;
  paymentDates?: Optional<readonly Day[]>;
  periodMonths?: Optional<number>;
  percent?: Optional<Decimal>;
  currency?: Optional<string>;
  notional?: Optional<Decimal>;
  fixingDays?: Optional<number>;
  underlying?: Optional<string>;
  initialPrice?: Optional<Decimal>;
  cap?: Optional<Decimal>;
  floor?: Optional<Decimal>;
}

export interface SwapInput extends GuaranteeInput {
  startDate: Day;
  maturity: Day;
  notional: Decimal;
  currency?: Optional<SwapCurrency>;
  receive: SwapLegInput;
  pay: SwapLegInput;
}

function scheduleOf({ paymentDates, periodMonths }: SwapLegInput, { startDate, maturity }: SwapInput): Day[] {
  const dates = [...(paymentDates ?? [])];
  if (periodMonths != null) {
    if (dates.length > 0) throw invalidInput('give the payment dates or their period, not both');
    if (!Number.isInteger(periodMonths) || periodMonths < 1 || periodMonths > 120)
      throw invalidInput(`the period must be from 1 to 120 whole months, got ${periodMonths}`);
    // Counted back from the maturity, so that any short period is the first.
    for (let back = 0; addMonths(maturity, -back) > startDate; back += periodMonths)
      dates.push(addMonths(maturity, -back));
  }
  if (dates.length > MOST_PAYMENTS) throw invalidInput(`it has more than ${MOST_PAYMENTS} payment dates`);
  const outside = dates.find((date) => date <= startDate || date > maturity);
  if (outside) throw invalidInput(`the payment date ${outside} is outside ${startDate} to ${maturity}`);
  return [...new Set([...dates, maturity])].sort();
}

/** @param paidIn the currency of the leg's flows */
function checkIndexFits(index: LegIndex, paidIn: string): void {
  for (const [foreign, rate] of Object.entries(FOREIGN_RATES))
    if (paidIn === foreign ? !['FIXED', 'TERM', rate].includes(index) : index === rate)
      throw invalidInput(
        `a swap in ${foreign} takes FIXED and ${rate} legs, and only it takes ${rate}; it also takes TERM legs`,
      );
  if (paidIn === 'BRL' && takesRateName(index)) throw invalidInput(`${index} is for a foreign currency`);
  if (paidIn !== 'BRL' && !isInterestOnly(index))
    throw invalidInput(`a swap in ${paidIn} takes FIXED, OVERNIGHT and TERM legs`);
}

function checkInputsFit(leg: SwapLegInput, swapCurrency: SwapCurrency, paidIn: string): void {
  const { index, percent, currency, underlying, initialPrice, cap, floor, notional, fixingDays } = leg;
  checkIndexFits(index, paidIn);
  refuseUnused(index, {
    ...(index !== 'CDI' && index !== 'SELIC' && { percent }),
    ...(index !== 'ASSET' && !takesRateName(index) && { underlying }),
    ...(index !== 'ASSET' && index !== 'CURRENCY' && { 'initial price': initialPrice }),
    ...(index !== 'ASSET' && index !== 'CURRENCY' && !isInterestOnly(index) && { currency }),
    ...((index === 'FIXED' || takesRateName(index)) && { cap, floor }),
    ...(index !== 'TERM' && { fixingDays }),
  });
  if ((paidIn !== swapCurrency) !== (notional != null))
    throw invalidInput("it has a notional of its own when, and only when, its currency is not the swap's");
  if (takesRateName(index) && underlying == null)
    throw invalidInput(`${index} needs its rate's name as the underlying, such as EURIBOR6M or SARON`);
  if (index === 'FIXED' && !leg.rate) throw invalidInput('FIXED needs a rate');
  if (index === 'ASSET' && underlying == null) throw invalidInput('ASSET needs an underlying');
  if (index === 'CURRENCY' && (currency == null || parseCurrency(currency) === 'BRL'))
    throw invalidInput('CURRENCY needs a foreign currency, such as USD');
  if (cap && floor?.gt(cap))
    throw invalidInput(`the floor, ${floor.toFixed()}, is above the cap, ${cap.toFixed()}`);
}

function legOf(side: 'receive' | 'pay', swap: SwapInput): SwapLeg {
  const leg = swap[side];
  const { index } = leg;
  const swapCurrency = swap.currency ?? 'BRL';
  const limit = index === 'CURRENCY' ? aboveZero : percentAYear;
  try {
    const currency = ifGiven(leg.currency, parseCurrency);
    const paidIn = legCurrency({ currency: swapCurrency }, { index, currency });
    const foreignDays = YEAR_OF_365.includes(paidIn) ? 'ACTUAL_365' : 'ACTUAL_360';
    const isForeign = paidIn !== 'BRL' || index === 'CURRENCY';
    checkInputsFit(leg, swapCurrency, paidIn);
    return {
      index,
      rate: percentAYear(leg.rate ?? ZERO, 'rate'),
      dayCount: leg.dayCount ?? (isForeign ? foreignDays : 'BUSINESS_252'),
      compounding: leg.compounding ?? (isForeign ? 'LINEAR' : 'EXPONENTIAL'),
      paymentDates: scheduleOf(leg, swap),
      percent: ifGiven(leg.percent, (value) => {
        aboveZero(value, 'percent');
        return percentAYear(value, 'percent');
      }),
      currency: index === 'OVERNIGHT' ? paidIn : currency,
      notional: ifGiven(leg.notional, (value) => aboveZero(value, 'notional')),
      fixingDays: ifGiven(leg.fixingDays, checkFixingDays),
      underlying: ifGiven(leg.underlying, (text) =>
        takesRateName(index) ? parseRateName(text) : parseCode(text, 'underlying'),
      ),
      initialPrice: ifGiven(leg.initialPrice, (value) => aboveZero(value, 'initial price')),
      cap: ifGiven(leg.cap, (value) => limit(value, 'cap')),
      floor: ifGiven(leg.floor, (value) => limit(value, 'floor')),
    };
  } catch (error) {
    throw error instanceof Refusal ? invalidInput(`the ${side} leg: ${error.message}`) : error;
  }
}

/** Checks a swap, whether it was typed or came in a table. */
export function swapTerms(input: SwapInput): SwapTerms {
  const { startDate, maturity } = input;
  checkLife(startDate, maturity);
  const [receive, pay] = [legOf('receive', input), legOf('pay', input)];
  if (
    receive.notional &&
    pay.notional &&
    receive.currency === pay.currency &&
    receive.notional !== pay.notional
  )
    throw invalidInput('two legs in one currency must have the same notional');
  return {
    family: 'SWAP',
    startDate,
    maturity,
    notional: aboveZero(input.notional, 'notional'),
    currency: input.currency ?? 'BRL',
    ...guaranteeOf(input),
    receive,
    pay,
  };
}
