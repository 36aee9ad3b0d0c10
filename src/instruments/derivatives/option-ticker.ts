import { calendarAsOf } from '../../calendar/calendar.js';
import { addMonths, LAST_DAY, startOfMonth, type Day } from '../../calendar/day.js';
import { Decimal } from '../../math/decimal.js';
import type { OptionRight } from '../../math/options/european.js';
import { contractMonth } from '../contract-month.js';
import { B3_CONTRACTS, contractExpiry, type ExpiryRule } from './contracts.js';
import { futureTicker } from './future.js';
import { optionName, type OptionTerms } from './option.js';

/** One kind of option on B3's derivatives market. */
interface OptionProduct {
  expiryRule: ExpiryRule;
  /** How many of the ticker's six digits of strike are decimals. */
  strikeDecimals: number;
  termsFor(
    month: Day,
  ): Pick<OptionTerms, 'underlyingKind' | 'underlying' | 'style' | 'pointValue' | 'currency' | 'quoteSize'>;
}

function european(
  strikeDecimals: number,
  termsFor: (month: Day) => Omit<ReturnType<OptionProduct['termsFor']>, 'style'>,
): OptionProduct {
  return {
    expiryRule: 'FIRST_BUSINESS_DAY',
    strikeDecimals,
    termsFor: (month) => ({ ...termsFor(month), style: 'EUROPEAN' }),
  };
}

const onDollar = (pointValue: string): OptionProduct =>
  european(0, () => ({ underlyingKind: 'CURRENCY', underlying: 'USD', pointValue, quoteSize: '1000' }));

const onDi1 = (monthsLater: number): OptionProduct =>
  european(2, (month) => ({
    underlyingKind: 'DI1',
    underlying: futureTicker('DI1', addMonths(month, monthsLater)),
  }));

function onFuture(contract: string, expiryRule: ExpiryRule): OptionProduct {
  const specification = B3_CONTRACTS.get(contract);
  return {
    expiryRule,
    strikeDecimals: 2,
    termsFor: (month) => ({
      underlyingKind: 'FUTURE',
      underlying: futureTicker(contract, month),
      style: 'AMERICAN',
      pointValue: specification?.pointValue,
      ...(specification?.pointUnit === 'USD' && { currency: 'USD' }),
    }),
  };
}

const PRODUCTS: ReadonlyMap<string, OptionProduct> = new Map(
  Object.entries({
    DOL: onDollar('50'),
    WDO: onDollar('10'),
    IDI: european(0, () => ({ underlyingKind: 'IDI', underlying: 'IDI' })),
    D11: onDi1(3),
    D12: onDi1(6),
    D13: onDi1(12),
    BGI: onFuture('BGI', 'LAST_BUSINESS_DAY'),
    CCM: onFuture('CCM', 'FIFTEENTH'),
    ICF: onFuture('ICF', 'SECOND_FRIDAY_BEFORE_MONTH'),
    SJC: onFuture('SJC', 'SECOND_BEFORE_MONTH'),
  }),
);

/** The terms in a ticker such as DOLF27C005500. */
export function optionFromTicker(code: string): { name: string; terms: OptionTerms } | undefined {
  const product = /^\w{6}[CP]\d{6}$/.test(code) ? PRODUCTS.get(code.slice(0, 3)) : undefined;
  const month = product && contractMonth(code.slice(3, 6));
  if (!product || !month || Number(code.slice(7)) === 0) return undefined;
  const terms: OptionTerms = {
    family: 'OPTION',
    ...product.termsFor(month),
    right: code[6] === 'C' ? 'CALL' : 'PUT',
    strike: new Decimal(`${code.slice(7)}e-${product.strikeDecimals}`).toFixed(),
    expiry: contractExpiry(
      product.expiryRule,
      month,
      calendarAsOf('NATIONAL', LAST_DAY),
      calendarAsOf('EXCHANGE', LAST_DAY),
    ),
    listed: true,
  };
  return { name: optionName(terms), terms };
}

/** The ticker that holds exactly these terms, if there is one. */
export function optionTicker(
  commodity: string,
  right: OptionRight,
  strike: string,
  expiry: Day,
): string | undefined {
  const product = PRODUCTS.get(commodity);
  if (!product) return undefined;
  const digits = new Decimal(`${strike}e${product.strikeDecimals}`).toFixed().padStart(6, '0');
  // Some expire in the month before their own.
  return [0, 1]
    .map(
      (later) =>
        `${futureTicker(commodity, addMonths(startOfMonth(expiry), later))}${right.charAt(0)}${digits}`,
    )
    .find((ticker) => optionFromTicker(ticker)?.terms.expiry === expiry);
}
