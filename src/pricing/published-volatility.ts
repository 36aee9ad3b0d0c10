import { calendarOn } from '../market/calendars.js';
import { VolatilitySurface } from '../market/volatility-surface.js';
import type { MarketContext } from './context.js';
import type { Warning } from './mark.js';
import { recentFigures } from './staleness.js';

export interface PublishedSurface {
  surface: VolatilitySurface;
  source: string;
  warnings: Warning[];
}

/** The last surface, or single figure, recorded under VOL-name. The caller traces the points that it uses. */
export function publishedSurface(
  context: Pick<MarketContext, 'market' | 'date' | 'marketDate'>,
  name: string,
  maxAge: string,
  source?: string,
): PublishedSurface {
  const { figures, ...origin } = recentFigures(
    context,
    { key: `VOL-${name}`, field: 'VOLATILITY', source },
    maxAge,
  );
  return {
    ...origin,
    surface: new VolatilitySurface(
      figures,
      context.date,
      calendarOn(context.market, 'NATIONAL', context.date),
    ),
  };
}
