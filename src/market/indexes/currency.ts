import type { Day } from '../../calendar/day.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import type { Observation, ObservationField } from '../observation.js';
import { OBSERVATIONS, oneDay, preferring } from '../observations.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { invalidData, missing } from '../unavailable.js';

function quote(
  market: Snapshot,
  key: string,
  field: ObservationField,
  date: Day,
  publisher: string,
): Observation | undefined {
  const found = preferring(
    publisher,
    market.read(OBSERVATIONS, oneDay(key, date)).filter((figure) => figure.field === field),
  );
  if (found?.value.lte(0)) throw invalidData(`the ${key} of ${date} is not above zero`);
  return found;
}

/** Dollars for one unit of a currency, from PARITY-XXX. */
export function dollarParity(market: Snapshot, currency: string, date: Day, trace?: Trace): Decimal {
  if (currency === 'USD') return ONE;
  const parity = quote(market, `PARITY-${currency}`, 'PRICE', date, 'BCB');
  if (parity) {
    trace?.input(parity);
    return parity.value;
  }
  const own = quote(market, `PTAX-${currency}`, 'ASK', date, 'BCB');
  if (!own) throw missing(`no PTAX-${currency} or PARITY-${currency} for ${date}`);
  trace?.input(own);
  return own.value.div(ptax(market, 'USD', date, trace));
}

/** The central bank's closing rate, in reais for one unit. A currency without one crosses through the dollar. */
export function ptax(
  market: Snapshot,
  currency: string,
  date: Day,
  trace?: Trace,
  side: 'BID' | 'ASK' = 'ASK',
): Decimal {
  if (currency === 'BRL') return ONE;
  const own = quote(market, `PTAX-${currency}`, side, date, 'BCB');
  if (own) {
    trace?.input(own);
    return own.value;
  }
  if (currency === 'USD') throw missing(`no PTAX-USD for ${date}`);
  const [parity, dollar] = [
    dollarParity(market, currency, date, trace),
    ptax(market, 'USD', date, trace, side),
  ];
  trace?.step(`${currency} in reais`, `${parity.toFixed()} × ${dollar.toFixed()}`, parity.times(dollar));
  return parity.times(dollar);
}

/** The market's closing rate, from SPOT-XXX; without one, the day's PTAX. */
export function spotRate(market: Snapshot, currency: string, date: Day, trace?: Trace): Decimal {
  const spot = quote(market, `SPOT-${currency}`, 'PRICE', date, 'B3');
  if (spot) trace?.input(spot);
  return spot?.value ?? ptax(market, currency, date, trace);
}
