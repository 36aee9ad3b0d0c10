import { z } from 'zod';
import { addDays, daysBetween, type Day } from '../../calendar/day.js';
import {
  needsSimulation,
  type BarrierTerms,
  type OptionTerms,
} from '../../instruments/derivatives/option.js';
import { notApplicable } from '../../market/unavailable.js';
import { groupBy } from '../../math/collections.js';
import { americanOption } from '../../math/options/american.js';
import { barrierOption, knocksIn, type Barrier } from '../../math/options/barrier.js';
import { blackScholes, cashOrNothing } from '../../math/options/european.js';
import { modelFigure } from '../../math/options/figure.js';
import { MAX_PATHS, simulateOption, type PathDay, type PathOption } from '../../math/options/monte-carlo.js';
import { numericGreeks, TREE_STEP, type OptionFormula } from '../../math/options/sensitivities.js';
import type { PricingContext } from '../context.js';
import { defineMethod } from '../method.js';
import { inMarketUnits } from './calculator.js';
import { observationDay, type PartBarrier } from './option-life.js';
import { markByModel, modelParameters, type Setting } from './option-setting.js';

const toBarrier = ({ kind, level, rebate = '0', rebateAtExpiry }: PartBarrier): Barrier => ({
  kind,
  level: Number(level),
  rebate: Number(rebate),
  rebateAtExpiry,
});

/** Only a plain option's premium rises with the volatility, and so implies one. */
export function plainFormula(terms: OptionTerms): OptionFormula | undefined {
  if (needsSimulation(terms) || (terms.barrier ?? terms.payout ?? terms.limit) !== undefined)
    return undefined;
  return terms.style === 'AMERICAN' ? americanOption : blackScholes;
}

/** @param pending its barrier, unless it has knocked in */
function closedForm(
  { style, payout, limit }: OptionTerms,
  pending?: BarrierTerms,
): [name: string, OptionFormula] {
  if (style === 'AMERICAN') return ['American exercise, on a binomial tree', americanOption];
  if (payout !== undefined) return ['cash-or-nothing', (option) => cashOrNothing(option, Number(payout))];
  const barrier = pending && toBarrier(pending);
  const leg = (rebate: number): OptionFormula =>
    barrier ? (option) => barrierOption(option, { ...barrier, rebate }) : blackScholes;
  const [name, bought] = [
    barrier ? `a ${barrier.kind} barrier at ${barrier.level}` : 'Black-Scholes on the forward',
    leg(barrier?.rebate ?? 0),
  ];
  if (limit === undefined) return [name, bought];
  return [
    `${name}, less the same at the limit ${limit}`,
    (option) => Math.max(bought(option) - leg(0)({ ...option, strike: Number(limit) }), 0),
  ];
}

const GREEKS = [
  ['delta', 'Delta', 'for a point of the underlying'],
  ['gamma', 'Gamma', "delta's change for a point of the underlying"],
  ['vega', 'Vega', 'for a percentage point of volatility'],
  ['theta', 'Theta', 'for a business day'],
] as const;

export const optionModel = defineMethod({
  code: 'option-model',
  description:
    'Black-Scholes, Black-76 or Garman-Kohlhagen, as the underlying asks; a tree for American exercise; barriers and cash-or-nothing in closed form.',
  families: ['OPTION'],
  parameters: modelParameters,
  price(instrument, context, parameters) {
    const { terms } = instrument;
    if (needsSimulation(terms)) throw notApplicable('its payoff has no closed form');
    return markByModel(instrument, context, parameters, plainFormula(terms), ({ inputs, life }) => {
      const [name, formula] = closedForm(terms, life.barrier);
      const premium = formula(inputs);
      if (context.trace) {
        context.trace.step(
          'Premium',
          `${inputs.right.toLowerCase()} at ${inputs.strike}: ${name}`,
          modelFigure(premium),
        );
        const step = terms.style === 'AMERICAN' ? TREE_STEP : undefined;
        const greeks = inMarketUnits(numericGreeks(formula, inputs, step, Number(life.barrier?.level ?? 0)));
        for (const [greek, label, meaning] of GREEKS)
          context.trace.step(label, meaning, greeks[greek].toPrecision(6));
      }
      return premium;
    });
  },
});

/** A knock-out pays its rebate at the touch, so the path is cut into this many parts to tell when. */
const REBATE_STEPS = 24;

function pathDays(terms: OptionTerms, context: PricingContext, { life, dayAt }: Setting): PathDay[] {
  const { date, marketDate } = context;
  const { barrier } = life;
  const event = (day: Day, role: Partial<PathDay> = {}) => ({ day: observationDay(context, day), role });
  const isRebateTimed = barrier?.rebate !== undefined && !barrier.dates && !knocksIn(barrier.kind);
  const events = [
    event(terms.expiry),
    ...(terms.averagingDates ?? []).map((day) => event(day, { isAveraged: true })),
    ...(barrier?.dates ?? []).map((day) => event(day, { isWatched: true })),
    ...(terms.autocalls ?? []).map((call) =>
      event(call.date, { autocall: { trigger: Number(call.trigger), amount: Number(call.amount) } }),
    ),
    ...Array.from({ length: isRebateTimed ? REBATE_STEPS : 0 }, (_, part) =>
      event(addDays(date, Math.ceil((daysBetween(date, terms.expiry) * part) / REBATE_STEPS))),
    ),
  ];
  // Two dates that roll to one day stay two steps, so that each counts in an average.
  return [
    ...groupBy(
      events.filter(({ day }) => day > marketDate),
      ({ day }) => day,
    ),
  ]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([day, same]) => {
      const repeats = same.filter(({ role }) => role.isAveraged).length - 1;
      const point = dayAt(day);
      const merged = same.reduce((all, { role }) => ({ ...all, ...role }), point);
      return [
        merged,
        ...Array.from({ length: Math.max(repeats, 0) }, () => ({ ...point, isAveraged: true })),
      ];
    });
}

export const optionMonteCarlo = defineMethod({
  code: 'option-monte-carlo',
  description:
    'Seeded simulation, for averages, barriers on given days and autocalls. The lineage gives its standard error.',
  families: ['OPTION'],
  parameters: modelParameters.extend({
    paths: z.int().min(100).max(MAX_PATHS).default(50_000),
    seed: z.int32().default(1),
    /** Also for a payoff that has a closed form. */
    always: z.boolean().default(false),
  }),
  price(instrument, context, { paths, seed, always, ...parameters }) {
    const { terms } = instrument;
    if (terms.style === 'AMERICAN') throw notApplicable('early exercise is not simulated');
    if (!always && !needsSimulation(terms)) throw notApplicable('its payoff has a closed form');
    return markByModel(instrument, context, parameters, plainFormula(terms), (setting) => {
      const {
        inputs: { right, underlying, strike, volatility },
        life: { barrier, fixings },
      } = setting;
      const option: PathOption = {
        right,
        underlying,
        strike,
        volatility,
        limit: terms.limit === undefined ? undefined : Number(terms.limit),
        payout: terms.payout === undefined ? undefined : Number(terms.payout),
        days: pathDays(terms, context, setting),
        barrier: barrier && { ...toBarrier(barrier), isContinuous: !barrier.dates },
        fixings: terms.averagingDates && fixings.map((close) => close.toNumber()),
      };
      const run = context.market.memo(`simulation ${paths} ${seed} ${JSON.stringify(option)}`, () =>
        simulateOption(option, paths, seed),
      );
      context.trace?.step(
        'Premium',
        `the mean of ${run.paths} paths of ${option.days.length} steps, with the seed ${seed}`,
        modelFigure(run.premium),
      );
      context.trace?.step('Standard error', 'of that mean, in points', run.standardError.toPrecision(6));
      return run.premium;
    });
  },
});
