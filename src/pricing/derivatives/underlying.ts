import { startOfMonth, type Day } from '../../calendar/day.js';
import { futureTicker, parseFutureTicker, type FutureTerms } from '../../instruments/derivatives/future.js';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import { calendarOn } from '../../market/calendars.js';
import { contractOn, futureExpiry } from '../../market/contracts.js';
import { indexLevel } from '../../market/indexes/accumulation.js';
import { ptax, spotRate } from '../../market/indexes/currency.js';
import { findInstrument } from '../../market/instruments.js';
import type { ObservationField } from '../../market/observation.js';
import { invalidData, missing, notApplicable } from '../../market/unavailable.js';
import { Decimal, ONE } from '../../math/decimal.js';
import type { OptionRight } from '../../math/options/european.js';
import type { PricingContext } from '../context.js';
import type { FairValueLevel } from '../mark.js';
import { currencyFixing, currencyForward } from './forward.js';
import { priceOnly } from './future-contract.js';
import { FUTURE_FACE, futurePu } from './future-rate.js';

/** What a model needs of an option's underlying. Prices are in the points of the option's strike. */
export interface Underlying {
  /** What decisions and volatility surfaces call it, then its other names. */
  names: readonly [string, ...string[]];
  /** Where its closes are recorded, before the quote size. Null when they say nothing of the option's risk. */
  history: { key: string; fields: readonly ObservationField[] } | null;
  /** The option in terms of this price: a call on a DI1's rate is a put on its PU. */
  right: OptionRight;
  strike: Decimal;
  now(): { value: Decimal; fairValueLevel?: FairValueLevel };
  closeOn(day: Day): Decimal;
  /** @param growth of money, from today to the day */
  forward(price: number, day: Day, growth: number, years: number): number;
  /** For an option on a rate: the business days that the rate runs for. */
  rateTerm?: number;
}

type Kind = Omit<Underlying, 'right' | 'strike'> & Partial<Underlying>;

/** B3 publishes one surface for a contract, its mini and its spot. */
const SURFACES: Record<string, string> = { IBOV: 'IND', WIN: 'IND', USD: 'DOL', WDO: 'DOL' };
const namesOf = (name: string, ...more: string[]): Underlying['names'] => [
  name,
  ...more,
  ...[name, ...more].flatMap((each) => SURFACES[each] ?? []),
];

function carriedSpot({ dividendYield = '0' }: OptionTerms): Underlying['forward'] {
  return (price, _day, growth, years) => price * growth * Math.exp((-Number(dividendYield) / 100) * years);
}

function registered({ underlying }: OptionTerms, { market, date }: PricingContext): Instrument {
  const instrument = findInstrument(market, underlying, date);
  if (!instrument) throw missing(`its underlying, ${underlying}, is no known instrument`);
  return instrument;
}

function asset(terms: OptionTerms, context: PricingContext, { code }: Instrument): Kind {
  // Prices come in reais, and the strike of an option in another currency does not.
  if (terms.currency !== undefined && terms.currency !== 'BRL')
    throw notApplicable(`the model takes an asset's price in reais, and the strike is in ${terms.currency}`);
  return {
    names: namesOf(code),
    history: { key: code, fields: ['CLOSE', 'PRICE', 'QUOTA'] },
    now: () => context.priceOf(code, 'underlying'),
    closeOn: (day) => context.priceOf(code, 'fixing', day).value,
    forward: carriedSpot(terms),
  };
}

function future(terms: OptionTerms, context: PricingContext, instrument: Instrument): Kind {
  const { market, date } = context;
  if (
    !isOfFamily(instrument, 'FUTURE') ||
    contractOn(market, instrument.terms.contract, date).quotation !== 'PRICE'
  )
    throw invalidData(`${instrument.code} is not a future that is quoted as a price`);
  const expiry = futureExpiry(market, instrument.terms, date);
  if (expiry < terms.expiry) throw invalidData(`${instrument.code} expires on ${expiry}, before the option`);
  return {
    names: namesOf(instrument.code, instrument.terms.contract),
    history: { key: instrument.code, fields: ['SETTLEMENT'] },
    now: () => context.priceOf(priceOnly(instrument), 'underlying'),
    closeOn: (day) => context.priceOf(priceOnly(instrument), 'fixing', day).value,
    forward: (price) => price,
  };
}

function index(terms: OptionTerms, { market, date, marketDate, trace }: PricingContext): Kind {
  const { underlying: key, underlyingKind } = terms;
  const isIdi = underlyingKind === 'IDI';
  return {
    names: isIdi ? ['IDI'] : namesOf(key),
    history: { key, fields: ['LEVEL'] },
    // The IDI of a day is known at its opening.
    now: () => ({ value: indexLevel(market, key, isIdi ? date : marketDate, trace) }),
    closeOn: (day) => indexLevel(market, key, day, trace),
    forward: carriedSpot(terms),
  };
}

function currency({ underlying: code, expiry }: OptionTerms, context: PricingContext): Kind {
  const { market, date, marketDate, trace } = context;
  const spot = (): Decimal =>
    expiry <= date ? currencyFixing(context, code, expiry) : spotRate(market, code, marketDate, trace);
  return {
    names: namesOf(code),
    history: { key: `PTAX-${code}`, fields: ['ASK'] },
    now: () => ({ value: spot() }),
    closeOn: (day) =>
      day >= expiry ? currencyFixing(context, code, expiry) : ptax(market, code, day, trace),
    forward: (price, day) =>
      day <= date ? price : price * currencyForward(context, code, day).div(spot()).toNumber(),
  };
}

/** B3's codes for options on the DI1 that expires so many months later. */
const DI1_TYPES: Record<number, string> = { 3: 'D11', 6: 'D12', 12: 'D13' };

function di1(terms: OptionTerms, context: PricingContext): Kind {
  const { market, date } = context;
  const far = parseFutureTicker(terms.underlying);
  if (!far) throw missing('its DI1 contract is not known: register the option');
  const calendar = calendarOn(market, 'NATIONAL', date);
  const [expiry, end] = [calendar.following(terms.expiry), futureExpiry(market, far, date)];
  const near: FutureTerms = { ...far, month: startOfMonth(expiry) };
  const rateTerm = calendar.businessDays(expiry, end);
  const puOf = (month: FutureTerms, on?: Day): Decimal => {
    const code = futureTicker('DI1', month.month);
    return context.priceOf(priceOnly({ code, isin: null, name: code, terms: month }), 'underlying', on).value;
  };
  return {
    names: [terms.underlying, DI1_TYPES[Math.round(rateTerm / 21)] ?? 'D14'],
    history: null,
    right: terms.right === 'CALL' ? 'PUT' : 'CALL',
    strike: futurePu('RATE_252', terms.strike, rateTerm),
    now: () => ({
      value:
        expiry <= date
          ? puOf(far)
          : FUTURE_FACE.times(context.curve('PRE').growth(expiry)).div(context.curve('PRE').growth(end)),
    }),
    closeOn(day) {
      if (futureExpiry(market, near, date) !== expiry)
        throw missing(`no DI1 expires with the option, on ${expiry}`);
      return FUTURE_FACE.times(puOf(far, day)).div(puOf(near, day));
    },
    forward: (price) => price,
    rateTerm,
  };
}

function kindOf(terms: OptionTerms, context: PricingContext): Kind {
  switch (terms.underlyingKind) {
    case 'ASSET':
    case 'FUTURE': {
      const instrument = registered(terms, context);
      const isFuture = terms.underlyingKind === 'FUTURE' || isOfFamily(instrument, 'FUTURE');
      return (isFuture ? future : asset)(terms, context, instrument);
    }
    case 'INDEX':
    case 'IDI':
      return index(terms, context);
    case 'CURRENCY':
      return currency(terms, context);
    case 'DI1':
      return di1(terms, context);
    case 'COPOM':
      throw notApplicable('a Copom option has no underlying price');
  }
}

export function underlyingOf(terms: OptionTerms, context: PricingContext): Underlying {
  const kind = kindOf(terms, context);
  const size = terms.quoteSize ?? ONE;
  const scaled = (price: Decimal): Decimal => {
    if (price.lte(0)) throw invalidData(`the price of ${kind.names[0]} is not above zero`);
    return price.times(size);
  };
  return {
    right: terms.right,
    strike: new Decimal(terms.strike),
    ...kind,
    now() {
      const { value, fairValueLevel } = kind.now();
      return { value: scaled(value), fairValueLevel };
    },
    closeOn: (day) => scaled(kind.closeOn(day)),
  };
}
