import { z } from 'zod';
import { FIRST_DAY } from '../../calendar/day.js';
import { invalidData, missing, notApplicable } from '../../market/unavailable.js';
import { present } from '../../math/collections.js';
import { configurable, type Method } from '../method.js';
import { maxAgeParameter, oldestAllowed } from '../staleness.js';
import { CUSTODIAN_PRICES } from './prices.js';

const custodianPrice: Method = configurable(
  {
    code: 'custodian-price',
    description:
      "The price in the custodians' statements of the administrator's funds. It is always flagged.",
    parameters: z.strictObject({
      maxAge: maxAgeParameter.default('0 business days'),
      /** How far apart, in percent, the statements' prices may be. The lowest is then used. */
      maxSpreadPercent: z.number().min(0).default(0),
    }),
  },
  ({ maxAge, maxSpreadPercent }) =>
    ({ code, terms }, context) => {
      const { market, administrator, date, marketDate, trace } = context;
      if (terms.family === 'FUTURE') throw notApplicable("a statement does not give a future's price");
      // A statement bears the day of its quota, whatever day's data went into it.
      const from = oldestAllowed({ market, date, marketDate: date }, maxAge) ?? FIRST_DAY;
      const key = { administrator, isOpening: marketDate < date, from, to: date };
      const found = market.read(CUSTODIAN_PRICES, key).get(code);
      if (!found)
        throw missing(`no custodian's statement prices it ${from < date ? 'recently enough' : `on ${date}`}`);
      const [value, highest] = [present(found.prices[0], 'a price'), present(found.prices.at(-1), 'a price')];
      if (highest.minus(value).times(100).gt(value.abs().times(maxSpreadPercent)))
        throw invalidData(
          `the statements of ${found.date} disagree, from ${value.toFixed()} to ${highest.toFixed()}`,
        );
      trace?.step('Price', `the lowest in the custodians' statements of ${found.date}`, value);
      const warning = `This is the custodian's price of ${found.date}, not one of our own.`;
      const warnings = [found.date < date ? { date: found.date, warning } : warning];
      return { value, source: 'CUSTODIAN', fairValueLevel: 'LEVEL_3', warnings };
    },
);

const unidentified: Method = configurable(
  {
    code: 'unidentified',
    description: "Gives no price, and says what to do about a statement's line that matches no instrument.",
    parameters: z.strictObject({}),
  },
  () => () => {
    throw missing(
      "only a custodian's statement names it: register it under its own code or ISIN, and state the holdings again",
    );
  },
);

export const CUSTODY_METHODS: readonly Method[] = [custodianPrice, unidentified];
