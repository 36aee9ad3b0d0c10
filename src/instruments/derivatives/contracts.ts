import type { Calendar } from '../../calendar/calendar.js';
import { addDays, addMonths, dayNumber, weekdayOfNumber, type Day } from '../../calendar/day.js';

export const FUTURE_QUOTATIONS = {
  PRICE: 'A price, in points.',
  RATE_252: 'A rate on du/252, settled as PU = R2(100000 / (1 + rate)^(du/252)).',
  RATE_360: 'A linear rate on days/360, settled as PU = R2(100000 / (1 + rate × days/360)).',
} as const;
export type FutureQuotation = keyof typeof FUTURE_QUOTATIONS;

export const EXPIRY_RULES = {
  FIRST_BUSINESS_DAY: "The month's first business day.",
  LAST_BUSINESS_DAY: "The month's last trading day.",
  FIFTEENTH: 'The 15th, or the next business day.',
  WEDNESDAY_NEAREST_15: 'The Wednesday nearest the 15th, or the next trading day.',
  THIRD_FRIDAY: 'The third Friday, or the next trading day.',
  SECOND_FRIDAY_BEFORE_MONTH: 'The second Friday of the month before, or the trading day before it.',
  SIXTH_BEFORE_LAST: "The sixth trading day before the month's last.",
  SECOND_BEFORE_MONTH: 'The second trading day before the month starts.',
} as const;
export type ExpiryRule = keyof typeof EXPIRY_RULES;

export const POINT_UNITS = {
  BRL: 'Reais.',
  USD: "Dollars, at B3's reference rate of the day, or else the day's PTAX.",
  USD_PTAX: "Dollars, at the day's PTAX.",
  USD_PREVIOUS_PTAX: 'Dollars, at the PTAX of the business day before.',
  IPCA: "Multiples of the day's pro rata IPCA index.",
  IGPM: "Multiples of the day's pro rata IGP-M index.",
} as const;
export type PointUnit = keyof typeof POINT_UNITS;

export interface ContractSpecification {
  name: string;
  quotation: FutureQuotation;
  /** What one point of one contract is worth, in `pointUnit`. */
  pointValue: string;
  pointUnit: PointUnit;
  expiryRule: ExpiryRule;
  /** For a theoretical price: the curve that gives its rate, or its forward price. */
  curve?: string;
  /** For a theoretical price with no curve: the index or instrument that is carried at PRE. Default: INDEX- and the code. */
  spot?: string;
  /** How many units of `curve` or `spot` the price is for. Default: 1. */
  quoteSize?: string;
}

type Theory = Pick<ContractSpecification, 'curve' | 'spot' | 'quoteSize'>;

function priced(
  name: string,
  pointValue: string,
  expiryRule: ExpiryRule,
  more: Theory & { pointUnit?: PointUnit } = {},
): ContractSpecification {
  return { name, quotation: 'PRICE', pointValue, pointUnit: 'BRL', expiryRule, ...more };
}

const perThousand = (currency: string): Theory => ({ curve: `FX-${currency}`, quoteSize: '1000' });

/** The contracts that need no registration. A user's specification under the same code replaces one. */
export const B3_CONTRACTS: ReadonlyMap<string, ContractSpecification> = new Map(
  Object.entries<ContractSpecification>({
    DI1: {
      name: 'One-day interbank deposit',
      quotation: 'RATE_252',
      pointValue: '1',
      pointUnit: 'BRL',
      expiryRule: 'FIRST_BUSINESS_DAY',
      curve: 'PRE',
    },
    DAP: {
      name: 'IPCA coupon',
      quotation: 'RATE_252',
      pointValue: '0.00025',
      pointUnit: 'IPCA',
      expiryRule: 'FIFTEENTH',
      curve: 'IPCA-SWAP',
    },
    DDI: {
      name: 'Dollar coupon',
      quotation: 'RATE_360',
      pointValue: '0.5',
      pointUnit: 'USD_PREVIOUS_PTAX',
      expiryRule: 'FIRST_BUSINESS_DAY',
      curve: 'USD',
    },
    DOL: priced('Dollar', '50', 'FIRST_BUSINESS_DAY', perThousand('USD')),
    WDO: priced('Mini dollar', '10', 'FIRST_BUSINESS_DAY', perThousand('USD')),
    EUR: priced('Euro', '50', 'FIRST_BUSINESS_DAY', perThousand('EUR')),
    WEU: priced('Mini euro', '10', 'FIRST_BUSINESS_DAY', perThousand('EUR')),
    GBP: priced('Pound', '35', 'FIRST_BUSINESS_DAY', perThousand('GBP')),
    JPY: priced('Yen', '50', 'FIRST_BUSINESS_DAY', { curve: 'FX-JPY', quoteSize: '100000' }),
    ISP: priced('S&P 500', '50', 'THIRD_FRIDAY', { pointUnit: 'USD' }),
    WSP: priced('Micro S&P 500', '2.5', 'THIRD_FRIDAY', { pointUnit: 'USD' }),
    IND: priced('Ibovespa', '1', 'WEDNESDAY_NEAREST_15', { spot: 'IBOV' }),
    WIN: priced('Mini Ibovespa', '0.2', 'WEDNESDAY_NEAREST_15', { spot: 'IBOV' }),
    BGI: priced('Live cattle', '330', 'LAST_BUSINESS_DAY'),
    CCM: priced('Corn', '450', 'FIFTEENTH'),
    ETH: priced('Hydrous ethanol', '30', 'LAST_BUSINESS_DAY'),
    ICF: priced('Arabica coffee', '100', 'SIXTH_BEFORE_LAST', { pointUnit: 'USD' }),
    SJC: priced('Soybeans', '450', 'SECOND_BEFORE_MONTH', { pointUnit: 'USD' }),
  }),
);

const WEDNESDAY = 3;
const FRIDAY = 5;

function weekdayFrom(day: Day, weekday: number): Day {
  return addDays(day, (weekday - weekdayOfNumber(dayNumber(day)) + 7) % 7);
}

/** @param month its first day */
export function contractExpiry(rule: ExpiryRule, month: Day, national: Calendar, exchange: Calendar): Day {
  const last = (): Day => exchange.preceding(addDays(addMonths(month, 1), -1));
  switch (rule) {
    case 'FIRST_BUSINESS_DAY':
      return national.following(month);
    case 'FIFTEENTH':
      return national.following(addDays(month, 14));
    case 'WEDNESDAY_NEAREST_15':
      return exchange.following(weekdayFrom(addDays(month, 11), WEDNESDAY));
    case 'THIRD_FRIDAY':
      return exchange.following(weekdayFrom(addDays(month, 14), FRIDAY));
    case 'SECOND_FRIDAY_BEFORE_MONTH':
      return exchange.preceding(weekdayFrom(addDays(addMonths(month, -1), 7), FRIDAY));
    case 'LAST_BUSINESS_DAY':
      return last();
    case 'SIXTH_BEFORE_LAST':
      return exchange.addBusinessDays(last(), -6);
    case 'SECOND_BEFORE_MONTH':
      return exchange.addBusinessDays(exchange.following(month), -2);
  }
}
