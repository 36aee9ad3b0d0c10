import { calendarOn } from '../market/calendars.js';
import { VolatilitySurface } from '../market/volatility-surface.js';
import type { MarketContext } from './context.js';
import type { Warning } from './mark.js';
import { recentFigures } from './staleness.js';

export interface PublishedSurface {
  surface: VolatilitySurface;
  source: string;
  warnings: readonly Warning[];
}

/** The last surface, or single figure, recorded under VOL-name. The caller traces the points that it uses. */
export function publishedSurface(
  context: Pick<MarketContext, 'market' | 'date' | 'marketDate'>,
  name: string,
  maxAge: string,
  source?: string,
): PublishedSurface {
  const { market, date, marketDate } = context;
  return market.memo(`surface ${date} ${marketDate} ${maxAge} ${source ?? ''}\n${name}`, () => {
    const found = recentFigures(context, { key: `VOL-${name}`, field: 'VOLATILITY', source }, maxAge);
    const surface = new VolatilitySurface(found.figures, date, calendarOn(market, 'NATIONAL', date));
    return { surface, source: found.source, warnings: found.warnings };
  });
}
