import { invalidData, notApplicable } from '../../market/unavailable.js';
import { fromQuote, QUOTED_FAMILIES } from '../alternatives/quoted.js';
import { priceAtRate } from '../credit/engine.js';
import { marginedIfFuture } from '../derivatives/decided-future.js';
import { optionMark } from '../derivatives/option-mark.js';
import { priceAtRate as bondAtRate } from '../federal/at-rate.js';
import type { Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { fitted, regressionParameters } from '../regression-fit.js';
import { warned } from './premium.js';
import { standIns } from './proxy.js';

const BY_MODEL = { source: 'MODEL', fairValueLevel: 'LEVEL_3' } as const;

export const regression = defineMethod({
  code: 'credit-regression',
  description:
    "The rate that a least-squares fit of the paper's past rates on those of correlated assets gives for today.",
  families: ['CREDIT_SECURITY'],
  parameters: regressionParameters,
  price(paper, context, parameters) {
    const { value, warnings } = fitted(paper.code, 'rate', standIns(paper, context), context, parameters);
    return { ...warned(priceAtRate(paper, value, context), ...warnings), ...BY_MODEL };
  },
});

export const assetRegression = defineMethod({
  code: 'regression',
  description:
    "What a least-squares fit on correlated assets gives for today: a federal bond's rate, or the price of a listing, a fund, a future, an option, a note or a foreign security.",
  families: ['FEDERAL_BOND', 'FUND_QUOTA', 'FUTURE', 'OPTION', 'STRUCTURED_NOTE', ...QUOTED_FAMILIES],
  parameters: regressionParameters,
  price(instrument, context, parameters) {
    const { code, terms } = instrument;
    if (terms.family === 'OFFSHORE_SECURITY' && terms.kind === 'FUTURE')
      throw notApplicable('a foreign future settles daily, on published prices');
    const measure = terms.family === 'FEDERAL_BOND' ? 'rate' : 'price';
    const { value, warnings } = fitted(code, measure, standIns(instrument, context), context, parameters);
    if (terms.family === 'FEDERAL_BOND')
      return { ...warned(bondAtRate(terms, value, context), ...warnings), ...BY_MODEL };
    if (value.lte(0)) throw invalidData(`the fit gives ${value.toFixed()}, which is no price`);
    if (terms.family === 'OPTION') return optionMark(terms, context, value, { warnings, ...BY_MODEL });
    if (terms.family === 'FUTURE') {
      const mark = marginedIfFuture({ value, warnings, ...BY_MODEL }, instrument, context);
      if (mark.rate) throw notApplicable('a future on a rate takes its curve');
      return mark;
    }
    const price: Pick<Mark, 'value' | 'warnings'> =
      terms.family === 'FUND_QUOTA' || terms.family === 'STRUCTURED_NOTE'
        ? { value }
        : fromQuote(context, { ...instrument, terms }, value, false);
    return { ...price, warnings: [...warnings, ...(price.warnings ?? [])], ...BY_MODEL };
  },
});
