import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { cvmKeyOf, platformFundOf, type FundQuotaTerms } from '../../instruments/alternatives/fund-quota.js';
import type { Instrument } from '../../instruments/instrument.js';
import type { Observation } from '../../market/observation.js';
import { lastObserved } from '../../market/observations.js';
import { LAST_PUBLISHED_QUOTA } from '../../market/published-quotas.js';
import { invalidData, missing, stale } from '../../market/unavailable.js';
import type { Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import { exEvents } from '../listed/ex-events.js';
import { ifOlder, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter, oldestAllowed, sourceParameter } from '../staleness.js';

/** Where one fund's quotas may be. */
export interface QuotaPlaces {
  keys: readonly string[];
  /** Its code or CNPJ, should it be on this platform. */
  platformFund?: string | undefined;
  /** In order of preference. Default: any. */
  sources?: readonly string[] | undefined;
}

interface Candidate {
  date: Day;
  value: Decimal;
  source: string;
  what: string;
  observation?: Observation;
}

/** The newest of each place, in order of preference. */
function candidates(
  { market, marketDate: to }: MarketContext,
  { keys, platformFund, sources }: QuotaPlaces,
): Candidate[] {
  if (platformFund) market.want(LAST_PUBLISHED_QUOTA, { fund: platformFund, to });
  const inSource = (source?: string) => keys.map((key) => ({ key, source }));
  const wanted = sources ? sources.flatMap(inSource) : inSource();
  const given = market
    .map(wanted, ({ key, source }) => lastObserved(market, { key, field: 'QUOTA', to, source }))
    .filter((observation) => observation !== undefined)
    .map((observation): Candidate => {
      const { date, value, source } = observation;
      return { date, value, source, what: 'the quota', observation };
    });
  const own = platformFund ? market.read(LAST_PUBLISHED_QUOTA, { fund: platformFund, to }) : undefined;
  return own
    ? [
        {
          date: own.date,
          value: own.value,
          source: 'PLATFORM',
          what: `version ${own.version} of ${own.fund}'s quota`,
        },
        ...given,
      ]
    : given;
}

/** The newest quota. Of several for one day, this platform's own publication wins. */
export function latestQuota(code: string, context: MarketContext, places: QuotaPlaces, maxAge: string): Mark {
  const { marketDate, trace } = context;
  const quota = candidates(context, places).reduce<Candidate | undefined>(
    (best, next) => (best && best.date >= next.date ? best : next),
    undefined,
  );
  if (!quota) throw missing(`no administrator's quota on or before ${marketDate}`);
  const { date, value, source } = quota;
  if (date < (oldestAllowed(context, maxAge) ?? date))
    throw stale(`the last administrator's quota is of ${date}, more than ${maxAge} old`);
  if (value.isZero()) throw invalidData(`the quota of ${date} is zero, which is how files spell "none"`);
  if (quota.observation) trace?.input(quota.observation);
  trace?.step('Price', `${quota.what} of ${date}`, value);
  const warnings = [
    ...ifOlder(date, marketDate, `The quota is of ${date}.`),
    ...(value.isNegative() ? ['The quota is negative.'] : []),
  ];
  return exEvents({ value, source, fairValueLevel: 'LEVEL_2', warnings }, code, date, context);
}

function placesOf({ code, terms }: Instrument<FundQuotaTerms>, sources: QuotaPlaces['sources']): QuotaPlaces {
  const key = cvmKeyOf(terms) ?? code;
  return { keys: key === code ? [code] : [code, key], platformFund: platformFundOf(terms), sources };
}

const sources = z.array(sourceParameter).min(1).optional();

export const fundQuota = defineMethod({
  code: 'fund-quota',
  description: "The day's quota: this platform's own publication, else the administrator's or CVM's figure.",
  families: ['FUND_QUOTA'],
  parameters: z.strictObject({ sources }),
  price: (instrument, context, { sources }) =>
    latestQuota(instrument.code, context, placesOf(instrument, sources), '0 business days'),
});

export const lastFundQuota = defineMethod({
  code: 'last-fund-quota',
  description: 'The last quota, within an age limit.',
  families: ['FUND_QUOTA'],
  parameters: z.strictObject({ sources, maxAge: maxAgeParameter }),
  price: (instrument, context, { sources, maxAge }) =>
    latestQuota(instrument.code, context, placesOf(instrument, sources), maxAge),
});
