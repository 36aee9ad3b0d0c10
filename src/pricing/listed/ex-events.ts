import type { Day } from '../../calendar/day.js';
import { dividendsFromOne, sharesFromOne } from '../../market/share-events.js';
import { invalidData } from '../../market/unavailable.js';
import { round } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import type { Mark } from '../mark.js';

/**
 * An earlier day's price of a share or a quota, without what it has paid or been split into since: the holder
 * has those already.
 */
export function exEvents(mark: Mark, code: string, day: Day, context: MarketContext): Mark {
  const { market, marketDate, trace } = context;
  if (day >= marketDate) return mark;
  const cash = dividendsFromOne(market, code, [day, marketDate], trace);
  const shares = sharesFromOne(market, code, day, marketDate);
  if (cash.isZero() && shares.eq(1)) return mark;
  if (cash.gt(0) && cash.gte(mark.value))
    throw invalidData(`it has paid ${cash.toFixed()} since its price of ${day}, ${mark.value.toFixed()}`);
  const value = round(mark.value.minus(cash).div(shares), 8);
  trace?.step(
    'Price after corporate events',
    `R8((${mark.value.toFixed()} − ${cash.toFixed()} paid) / ${shares.toFixed()} units for one)`,
    value,
  );
  const warning = `It is adjusted for the dividends, splits and bonuses since ${day}.`;
  return { ...mark, value, warnings: [...(mark.warnings ?? []), warning] };
}
