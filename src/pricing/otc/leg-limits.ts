import { accrualFactor, yearsBetween } from '../../calendar/day-count.js';
import type { Day } from '../../calendar/day.js';
import type { SwapLeg } from '../../instruments/otc/swap.js';
import { present } from '../../math/collections.js';
import { BUSINESS_DAYS_A_YEAR } from '../../math/compounding.js';
import { Decimal, growthOf } from '../../math/decimal.js';
import { black76, type OptionRight } from '../../math/options/european.js';
import type { PricingContext } from '../context.js';
import { forRates, volatilityOf, type VolatilitySource } from '../derivatives/volatility.js';
import { weakestLevel } from '../mark.js';
import { nationalCalendar, shown, unitValue } from './discounting.js';
import type { LegIndexPath } from './leg-index.js';
import { checkPositive } from './underlying.js';

export interface LimitVolatility {
  /** The swap's, which may have a volatility of its own. */
  code: string;
  sources: readonly VolatilitySource[];
}

interface Span {
  from: Day;
  to: Day;
}

/** The surface that a leg's options are quoted on, and the series of its past prices. */
function surfaceOf({ index, currency = '', underlying = '' }: SwapLeg): {
  underlying: string;
  history?: string;
} {
  if (index === 'CURRENCY')
    return { underlying: currency === 'USD' ? 'DOL' : currency, history: `PTAX-${currency}` };
  if (index === 'ASSET')
    return { underlying: underlying === 'IBOV' ? 'IND' : underlying, history: underlying };
  return { underlying: index === 'CDI' || index === 'SELIC' ? 'IDI' : index };
}

/** A cap or floor as a limit on what 1 grows to. */
function limitAsGrowth(
  path: LegIndexPath,
  limit: Decimal,
  { from, to }: Span,
  context: PricingContext,
): Decimal {
  const { index, dayCount, compounding } = path.leg;
  if (index === 'CURRENCY') return limit.div(path.basePrice(from));
  if (index === 'ASSET') return growthOf(limit);
  const years = yearsBetween(dayCount, from, to, nationalCalendar(context));
  return checkPositive(accrualFactor(limit, years, compounding), `the limit's factor to ${to}`);
}

/** Black-76 on the index's growth, undiscounted. */
function optionOnGrowth(
  path: LegIndexPath,
  { right, growth, strike }: { right: OptionRight; growth: Decimal; strike: Decimal },
  { from, to }: Span,
  context: PricingContext,
  { code, sources }: LimitVolatility,
): Decimal {
  const { index } = path.leg;
  const opens = from > context.date ? from : context.date;
  const years = nationalCalendar(context).businessDays(opens, to) / BUSINESS_DAYS_A_YEAR;
  // A smile is quoted on prices.
  const scale = index === 'CURRENCY' || index === 'ASSET' ? path.basePrice(from).toNumber() : 1;
  const [forward, level] = [growth.toNumber(), strike.toNumber()];
  const found = volatilityOf(
    context,
    { ...surfaceOf(path.leg), code, expiry: to, years, strike: level * scale, forward: forward * scale },
    index === 'CDI' || index === 'SELIC' ? forRates(sources) : sources,
  );
  path.fairValueLevel = weakestLevel(path.fairValueLevel, found.fairValueLevel);
  for (const warning of found.warnings) path.warnings.add(warning);
  const volatility = found.percent.toNumber() / 100;
  const premium = new Decimal(
    black76({ right, underlying: forward, strike: level, years, rate: 0, volatility }),
  );
  context.trace?.step(
    `${right === 'CALL' ? 'Cap' : 'Floor'} on ${to}`,
    `Black-76 ${right.toLowerCase()} on ${shown(growth)}, strike ${shown(strike)}, ${found.percent.toFixed()}% for ${years.toFixed(6)} years`,
    unitValue(premium),
  );
  return premium;
}

/** What 1 grows to on a leg's index, less a call at its cap, plus a put at its floor. */
export function limitedGrowth(
  path: LegIndexPath,
  from: Day,
  to: Day,
  context: PricingContext,
  volatility?: LimitVolatility,
): Decimal {
  const growth = path.growth(from, to);
  const option = (right: OptionRight, limit: string | undefined): Decimal | 0 => {
    if (limit === undefined) return 0;
    const strike = limitAsGrowth(path, new Decimal(limit), { from, to }, context);
    if (to <= context.date)
      return Decimal.max(right === 'CALL' ? growth.minus(strike) : strike.minus(growth), 0);
    const option = { right, growth: checkPositive(growth, `the index's growth to ${to}`), strike };
    return optionOnGrowth(path, option, { from, to }, context, present(volatility, 'a source of volatility'));
  };
  return growth.minus(option('CALL', path.leg.cap)).plus(option('PUT', path.leg.floor));
}
