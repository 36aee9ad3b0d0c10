import type { Calendar } from '../../calendar/calendar.js';
import { addMonths, startOfMonth, type Day } from '../../calendar/day.js';
import type { Snapshot } from '../../market/snapshot.js';
import type { PricingRequest } from '../../policy/waterfall.js';
import type { FundSettings } from '../fund.js';
import type { Terms } from './terms.js';

/** What every part of one day's roll works with. */
export interface Step extends PricingRequest {
  market: Snapshot;
  fund: FundSettings;
  calendar: Calendar;
  /** The business day before `date`. */
  previous: Day;
  terms: Terms;
}

/** The nth business day of the month after the step's. */
export function payDayAfter({ calendar, date }: Step, nth: number): Day {
  return calendar.addBusinessDays(calendar.following(addMonths(startOfMonth(date), 1)), nth - 1);
}
