import { z } from 'zod';
import type { Instrument } from '../../instruments/instrument.js';
import type { ForwardTerms } from '../../instruments/otc/forward.js';
import { missing, notApplicable } from '../../market/unavailable.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, ZERO } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { weakestLevel, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { contextOf } from '../spreads/premium.js';
import { maxAgeParameter } from '../staleness.js';
import {
  contractSpread,
  counterpartyParameters,
  growthAt,
  nationalCalendar,
  netValue,
  shown,
  unitValue,
} from './discounting.js';
import { electricityForward, electricityParameters } from './electricity.js';
import {
  cashPrice,
  settlementAmount,
  settlementOf,
  settlementRate,
  strikeInReais,
} from './forward-prices.js';

type Forward = Instrument<ForwardTerms>;

/** CONTRACT is the rate between the trade's cash price and the strike. */
const discountParameter = z.enum(['CURVE', 'CONTRACT']).default('CURVE');

/** The rate, in percent a year, at which the trade's cash price grows to `target` over the contract's life. */
function rateFromTrade(terms: ForwardTerms, target: Decimal, name: string, context: PricingContext): Decimal {
  const { tradePrice, startDate, maturity } = terms;
  if (!tradePrice) throw missing('its terms have no trade price to give its rate');
  const days = Math.max(nationalCalendar(context).businessDays(startDate, maturity), 1);
  const logGrowth = Math.log(target.div(tradePrice).toNumber());
  const rate = unitValue(new Decimal(100 * Math.expm1((logGrowth * BUSINESS_DAYS_A_YEAR) / days)));
  context.trace?.step(name, `100 × ((${shown(target)} / ${tradePrice})^(252 / ${days}) − 1)`, rate);
  return rate;
}

function growthToSettlement(
  terms: ForwardTerms,
  context: PricingContext,
  discount: z.infer<typeof discountParameter>,
): Decimal {
  const settlement = settlementOf(terms, context);
  if (discount === 'CURVE') return context.curve('PRE').growth(settlement);
  const rate = rateFromTrade(terms, new Decimal(terms.strike), "Contract's rate", context);
  return growthAt(rate, nationalCalendar(context).businessDays(context.date, settlement));
}

function markAt(
  instrument: Forward,
  { price, strike, growth }: Record<'price' | 'strike' | 'growth', Decimal>,
  context: PricingContext,
  rule: Parameters<typeof netValue>[3],
): Mark {
  const { terms } = instrument;
  const amount = settlementAmount(terms, price, strike);
  const presentValue = amount.div(growth);
  context.trace?.step(
    'Forward',
    `${terms.side === 'PURCHASE' ? '' : '−'}${terms.size} × (forward price ${shown(price)} − strike ${shown(strike)}) / ${shown(growth)}`,
    unitValue(presentValue),
  );
  return {
    ...netValue(instrument, [{ date: settlementOf(terms, context), amount, presentValue }], context, rule),
    notional: unitValue(price.times(terms.size).div(growth)),
    source: 'MODEL',
    fairValueLevel: 'LEVEL_2',
  };
}

export const assetForward = defineMethod({
  code: 'forward-asset',
  description: "An asset's or gold's cash price less the discounted strike.",
  families: ['FORWARD'],
  parameters: z.strictObject({
    ...counterpartyParameters,
    discount: discountParameter,
    goldMaxAge: maxAgeParameter.default('5 trading days'),
  }),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    if (terms.side === 'COVERED_SALE' || (terms.kind !== 'ASSET' && terms.kind !== 'GOLD'))
      throw notApplicable('it is not an open forward on an asset or on gold');
    const cash = cashPrice(terms, context, parameters.goldMaxAge);
    const growth = growthToSettlement(terms, context, parameters.discount);
    const price = cash.isFuture ? cash.value : cash.value.times(growth);
    if (!cash.isFuture)
      context.trace?.step('Forward price', `${shown(cash.value)} × ${shown(growth)}`, unitValue(price));
    const mark = markAt(
      instrument,
      { price, strike: strikeInReais(terms, context), growth },
      context,
      parameters,
    );
    return {
      ...mark,
      fairValueLevel: weakestLevel(mark.fairValueLevel, cash.fairValueLevel),
      warnings: [...(mark.warnings ?? []), ...cash.warnings],
    };
  },
});

export const currencyForward = defineMethod({
  code: 'forward-currency',
  description: 'The forward exchange rate less the strike, discounted on PRE.',
  families: ['FORWARD'],
  parameters: z.strictObject({
    ...counterpartyParameters,
    /** The curve of forward prices, or PRE and the currency's coupon. */
    from: z.enum(['FORWARDS', 'COUPON']).default('FORWARDS'),
  }),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    if (terms.kind !== 'CURRENCY') throw notApplicable('it is not a forward on a currency');
    const price = settlementRate(terms, terms.underlying, context, parameters.from);
    const strike = strikeInReais(terms, context, parameters.from);
    const growth = growthToSettlement(terms, context, 'CURVE');
    return markAt(instrument, { price, strike, growth }, context, parameters);
  },
});

export const powerForward = defineMethod({
  code: 'forward-electricity',
  description: "The mean of the region's recent forward curves less the strike, discounted on PRE.",
  families: ['FORWARD'],
  parameters: z.strictObject({ ...counterpartyParameters, ...electricityParameters }),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    if (terms.kind !== 'ELECTRICITY') throw notApplicable('it is not a forward on electricity');
    const price = electricityForward(context, terms.underlying, terms.maturity, parameters);
    const growth = growthToSettlement(terms, context, 'CURVE');
    return markAt(instrument, { price, strike: strikeInReais(terms, context), growth }, context, parameters);
  },
});

/** The committee's spread, else the terms', else the one at which the sale was worth its cash price when it was made. */
function spreadOfSale(instrument: Forward, context: PricingContext): Decimal | undefined {
  const { terms } = instrument;
  const decided = contractSpread(instrument, settlementOf(terms, context), context);
  if (decided) return decided;
  if (terms.spread) return new Decimal(terms.spread);
  if (!terms.tradePrice) return undefined;
  const tradeDay = nationalCalendar(context).following(terms.startDate);
  const growth = contextOf(tradeDay, context).curve('PRE').growth(settlementOf(terms, context));
  const value = new Decimal(terms.strike).div(growth);
  context.trace?.step(`On PRE of ${tradeDay}`, `${terms.strike} / ${shown(growth)}`, unitValue(value));
  return rateFromTrade(terms, value, 'Spread at the trade', context);
}

export const coveredSale = defineMethod({
  code: 'forward-covered-sale',
  description: 'The strike of a covered sale, as fixed income: discounted on PRE plus a spread.',
  families: ['FORWARD'],
  parameters: z.strictObject({
    discount: discountParameter,
    /** NONE discounts on PRE alone. */
    spread: z.enum(['REQUIRED', 'NONE']).default('REQUIRED'),
  }),
  price(instrument, context, parameters) {
    const { terms } = instrument;
    if (terms.side !== 'COVERED_SALE') throw notApplicable('it is not a covered sale');
    const growth = growthToSettlement(terms, context, parameters.discount);
    const takesSpread = parameters.discount === 'CURVE' && parameters.spread === 'REQUIRED';
    const spread = takesSpread ? spreadOfSale(instrument, context) : ZERO;
    if (!spread) throw missing('it has no spread: not from the committee, its terms or a trade price');
    const date = settlementOf(terms, context);
    const businessDays = nationalCalendar(context).businessDays(context.date, date);
    const amount = new Decimal(terms.strike).times(terms.size);
    const value = unitValue(amount.div(growth).div(growthAt(spread, businessDays)));
    context.trace?.cashFlow({ date, businessDays, amount, presentValue: value });
    context.trace?.step(
      'Value',
      `R10(${amount.toFixed()} / ${shown(growth)} / (1 + ${spread.toFixed()}%)^(${businessDays} / 252))`,
      value,
    );
    return { value, source: 'MODEL', fairValueLevel: 'LEVEL_2' };
  },
});
