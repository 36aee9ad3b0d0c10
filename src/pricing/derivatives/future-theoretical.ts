import { z } from 'zod';
import { parseFutureTicker } from '../../instruments/derivatives/future.js';
import { underlyingKindOf } from '../../instruments/derivatives/option-input.js';
import { calendarOn } from '../../market/calendars.js';
import { futureExpiry } from '../../market/contracts.js';
import { indexLevel } from '../../market/indexes/accumulation.js';
import { OBSERVATIONS, oneDay } from '../../market/observations.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { compareText } from '../../math/collections.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { tradingDay } from '../listed/close.js';
import { weakestLevel, type FairValueLevel } from '../mark.js';
import { defineMethod } from '../method.js';
import { currencyFixing, currencyForward } from './forward.js';
import { withAdjustment } from './future-adjustment.js';
import { liveFuture, quoteAtRate, type FutureQuote, type LiveFuture } from './future-contract.js';
import { openingCarryParameter, pricedDay } from './future-quoted.js';
import { FUTURE_FACE } from './future-rate.js';

const DECIMALS = 3;

type Theory = FutureQuote & { fairValueLevel?: FairValueLevel };

function rounded({ trace }: PricingContext, formula: string, exact: Decimal): Theory {
  const value = round(exact, DECIMALS);
  if (value.lte(0)) throw invalidData('its theoretical price is not above zero');
  trace?.step('Theoretical price', `R${DECIMALS}(${formula})`, value);
  return { value };
}

function fromForwards({ specification, expiry }: LiveFuture, context: PricingContext, code: string): Theory {
  const { quoteSize = '1' } = specification;
  let forward: Decimal;
  if (code.startsWith('FX-'))
    forward = (expiry === context.date ? currencyFixing : currencyForward)(context, code.slice(3), expiry);
  else {
    const curve = context.curve(code);
    if (curve.shape.convention !== 'PRICE') throw invalidData(`${code} is not a curve of prices`);
    forward = curve.rate(expiry);
  }
  return rounded(context, `${forward.toFixed()} × ${quoteSize}`, forward.times(quoteSize));
}

/** At a constant growth between the months on either side, which holds the carry and the season that the market sees. */
function fromNeighbours({ terms, expiry }: LiveFuture, context: PricingContext): Theory | undefined {
  const { market, date, trace } = context;
  const months = market
    .read(OBSERVATIONS, { ...oneDay(terms.contract, tradingDay(context)), prefix: true })
    .flatMap((figure) => {
      const other =
        figure.source === 'B3' && figure.field === 'SETTLEMENT' ? parseFutureTicker(figure.key) : undefined;
      return other?.contract === terms.contract
        ? [{ figure, expiry: futureExpiry(market, other, date) }]
        : [];
    })
    .sort((a, b) => compareText(a.expiry, b.expiry));
  const [before, after] = [
    months.findLast((month) => month.expiry < expiry),
    months.find((month) => month.expiry > expiry),
  ];
  if (!before || !after) return undefined;
  const calendar = calendarOn(market, 'NATIONAL', date);
  const [part, whole] = [
    calendar.businessDays(before.expiry, expiry),
    calendar.businessDays(before.expiry, after.expiry),
  ];
  const [near, far] = [before.figure.value, after.figure.value];
  trace?.input(before.figure);
  trace?.input(after.figure);
  return rounded(
    context,
    `${near.toFixed()} × (${far.toFixed()} / ${near.toFixed()})^(${part} / ${whole})`,
    near.times(far.div(near).toNumber() ** (part / whole)),
  );
}

function fromSpot({ terms, specification, expiry }: LiveFuture, context: PricingContext): Theory {
  const { spot = `INDEX-${terms.contract}`, quoteSize = '1' } = specification;
  const { value, fairValueLevel } =
    underlyingKindOf(spot) === 'INDEX'
      ? {
          value: indexLevel(context.market, spot, context.marketDate, context.trace),
          fairValueLevel: undefined,
        }
      : context.priceOf(spot, 'underlying');
  const growth = expiry === context.date ? '1' : context.curve('PRE').growth(expiry).toFixed();
  return {
    ...rounded(
      context,
      `${value.toFixed()} × ${quoteSize} × ${growth}`,
      value.times(quoteSize).times(growth),
    ),
    fairValueLevel,
  };
}

export const futureTheoretical = defineMethod({
  code: 'future-theoretical',
  description:
    "The rate or forward on the contract's curve; with no curve, between the day's neighbouring months, else the spot carried at PRE.",
  families: ['FUTURE'],
  parameters: z.strictObject({ interpolate: z.boolean().default(true), openingCarry: openingCarryParameter }),
  price(instrument, context, { interpolate, openingCarry }) {
    const future = liveFuture(instrument, context);
    const { specification, expiry } = future;
    const { quotation, curve: code } = specification;
    const day = pricedDay(future, context, openingCarry);
    let theory: Theory;
    if (quotation === 'PRICE') {
      theory =
        code === undefined
          ? ((interpolate ? fromNeighbours(future, context) : undefined) ?? fromSpot(future, context))
          : fromForwards(future, context, code);
    } else if (day === expiry) theory = { value: FUTURE_FACE };
    else {
      if (code === undefined) throw missing('its specification names no curve');
      const curve = context.curve(code);
      if (curve.shape.convention !== (quotation === 'RATE_252' ? 'EXPONENTIAL_252' : 'LINEAR_360'))
        throw invalidData(`${code} is not quoted as the contract is`);
      theory = quoteAtRate(future, context, round(curve.rate(expiry), DECIMALS), day);
    }
    const fairValueLevel = weakestLevel('LEVEL_2', theory.fairValueLevel ?? 'LEVEL_2');
    return withAdjustment(future, context, { ...theory, source: 'MODEL', fairValueLevel }, day);
  },
});
