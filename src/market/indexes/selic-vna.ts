import { makeDay, yearOf, type Day } from '../../calendar/day.js';
import { Decimal, ONE, round, truncate } from '../../math/decimal.js';
import type { Observation } from '../observation.js';
import type { Snapshot } from '../snapshot.js';
import type { Trace } from '../trace.js';
import { notApplicable } from '../unavailable.js';
import type { Derived } from './monthly.js';
import { loadOvernightRates, overnightRates, yearsSpanned } from './overnight.js';

const BASE_DATE: Day = '2000-07-01';
const BASE_VNA = new Decimal(1000);

function accrue(market: Snapshot, start: Decimal, from: Day, to: Day, trace?: Trace): Decimal {
  loadOvernightRates(market, 'SELIC', from, to);
  let product = ONE;
  // A year at a time, so that the VNAs of many days share the decades before them.
  for (const year of yearsSpanned(from, to)) {
    const [first, end] = [
      year === yearOf(from) ? from : makeDay(year, 1, 1),
      year === yearOf(to) ? to : makeDay(year + 1, 1, 1),
    ];
    const before = product;
    product = market.derive(`SELIC product ${from} ${end}`, trace, (own) =>
      overnightRates(market, 'SELIC', first, end).reduce((running, { observation, factor }) => {
        own?.input(observation);
        return round(running.times(factor), 16);
      }, before),
    );
  }
  const vna = truncate(start.times(product), 6);
  trace?.step(
    'SELIC factor',
    `product of R8((1 + SELIC)^(1/252)) over the business days from ${from} to the day before ${to}, R16 at each step`,
    product,
  );
  trace?.step('VNA', `T6(${start.toFixed()} × ${product.toFixed()})`, vna);
  return vna;
}

/** The LFT's VNA from its base and every SELIC rate since. */
export function selicVnaFromBase(market: Snapshot, date: Day, trace?: Trace): Derived {
  if (date < BASE_DATE) throw notApplicable(`the LFT's VNA starts on ${BASE_DATE}`);
  return { value: accrue(market, BASE_VNA, BASE_DATE, date, trace), warnings: [] };
}

export function selicVnaRolled(market: Snapshot, published: Observation, date: Day, trace?: Trace): Derived {
  trace?.input(published);
  return {
    value: accrue(market, published.value, published.date, date, trace),
    warnings: [
      `The VNA is rolled from the one published for ${published.date}; its last digit may differ from the official one.`,
    ],
  };
}
