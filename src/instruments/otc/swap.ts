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
] as const;
export type LegIndex = (typeof LEG_INDEXES)[number];

export const SWAP_CURRENCIES = ['BRL', 'USD', 'EUR', 'GBP', 'JPY'] as const;
export type SwapCurrency = (typeof SWAP_CURRENCIES)[number];

/** Each foreign currency's overnight rate. Its curve has the same code, and discounts swaps in that currency. */
export const FOREIGN_RATES = { USD: 'SOFR', EUR: 'ESTR', GBP: 'SONIA', JPY: 'TONA' } as const;
export type ForeignRate = (typeof FOREIGN_RATES)[keyof typeof FOREIGN_RATES];

export const isForeignRate = (index: LegIndex): boolean =>
  Object.values<string>(FOREIGN_RATES).includes(index);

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
  /** A CURRENCY leg's own, or that of an ASSET leg's dividends. */
  currency?: string | undefined;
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

function checkInputsFit(leg: SwapLegInput, swapCurrency: SwapCurrency): void {
  const { index, percent, currency, underlying, initialPrice, cap, floor } = leg;
  for (const [foreign, rate] of Object.entries(FOREIGN_RATES))
    if (swapCurrency === foreign ? index !== 'FIXED' && index !== rate : index === rate)
      throw invalidInput(`a swap in ${foreign} takes FIXED and ${rate} legs, and only it takes ${rate}`);
  refuseUnused(index, {
    ...(index !== 'CDI' && index !== 'SELIC' && { percent }),
    ...(index !== 'ASSET' && { underlying }),
    ...(index !== 'ASSET' && index !== 'CURRENCY' && { currency, 'initial price': initialPrice }),
    ...(index === 'FIXED' && { cap, floor }),
  });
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
  const foreignDays = swapCurrency === 'GBP' || swapCurrency === 'JPY' ? 'ACTUAL_365' : 'ACTUAL_360';
  const isForeign = swapCurrency !== 'BRL' || index === 'CURRENCY';
  const limit = index === 'CURRENCY' ? aboveZero : percentAYear;
  try {
    checkInputsFit(leg, swapCurrency);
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
      currency: ifGiven(leg.currency, parseCurrency),
      underlying: ifGiven(leg.underlying, (text) => parseCode(text, 'underlying')),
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
  return {
    family: 'SWAP',
    startDate,
    maturity,
    notional: aboveZero(input.notional, 'notional'),
    currency: input.currency ?? 'BRL',
    ...guaranteeOf(input),
    receive: legOf('receive', input),
    pay: legOf('pay', input),
  };
}
