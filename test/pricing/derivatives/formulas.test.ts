import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { optionGreeks, optionImpliedVolatility, optionPremium, simulateOption } from '../../../src/index.js';
import { americanOption } from '../../../src/math/options/american.js';
import { BARRIER_KINDS, barrierOption, isUp } from '../../../src/math/options/barrier.js';
import { blackScholes, cashOrNothing, europeanGreeks } from '../../../src/math/options/european.js';
import { MAX_PATH_STEPS } from '../../../src/math/options/monte-carlo.js';
import { normalCdf } from '../../../src/math/options/normal.js';
import { numericGreeks } from '../../../src/math/options/sensitivities.js';
import { OPTION_MODELS } from '../../../src/pricing/derivatives/calculator.js';

const between = (min, max) => fc.integer({ min: min * 1e4, max: max * 1e4 }).map((units) => units / 1e4);
const options = (more = {}) =>
  fc.record({
    right: fc.constantFrom('CALL', 'PUT'),
    underlying: fc.constant(100),
    strike: between(50, 200),
    years: between(0.02, 5),
    rate: between(-0.05, 0.3),
    carryYield: between(-0.05, 0.2),
    volatility: between(0.05, 1),
    ...more,
  });
const edgy = {
  years: fc.oneof(fc.constant(0), between(0, 5)),
  volatility: fc.oneof(fc.constantFrom(0, 1e-9, 1e-6, 1e-4), between(0, 2)),
};
const CALL = {
  right: 'CALL',
  underlying: 100,
  strike: 95,
  years: 1,
  rate: 0.1,
  carryYield: 0.02,
  volatility: 0.3,
};

function daysOf({ underlying, years, rate, carryYield }, count, role = {}) {
  return Array.from({ length: count }, (_, index) => {
    const t = (years * (index + 1)) / count;
    return {
      years: t,
      forward: underlying * Math.exp((rate - carryYield) * t),
      discount: Math.exp(-rate * t),
      ...role,
    };
  });
}

function expectWithinError({ premium, standardError }, expected) {
  expect(standardError).toBeLessThan(expected / 50);
  expect(Math.abs(premium - expected)).toBeLessThan(4 * standardError);
}

it.each([
  [-20, 2.7536241186063314e-89],
  [-8, 6.220960574271819e-16],
  [-4, 3.1671241833119965e-5],
  [-2.5, 0.006209665325776139],
  [-2.49, 0.006387154764943176],
  [-1, 0.15865525393145707],
  [0, 0.5],
  [0.3, 0.6179114221889526],
  [2.49, 0.9936128452350568],
  [2.5, 0.9937903346742238],
  [6, 0.9999999990134123],
])('the normal distribution at %f is that of the C library', (x, expected) => {
  expect(Math.abs(normalCdf(x) / expected - 1)).toBeLessThan(2e-13);
});

describe('identities', () => {
  it('a call less a put is the forward', () => {
    fc.assert(
      fc.property(options(edgy), (option) => {
        const { strike, years, rate, carryYield } = option;
        const gap = blackScholes({ ...option, right: 'CALL' }) - blackScholes({ ...option, right: 'PUT' });
        expect(gap).toBeCloseTo(100 * Math.exp(-carryYield * years) - strike * Math.exp(-rate * years), 10);
      }),
    );
  });

  it('in plus out is the plain option, and a rebate is worth no more than itself', () => {
    fc.assert(
      fc.property(options(edgy), fc.constantFrom('UP', 'DOWN'), between(50, 200), (option, side, level) => {
        const value = (kind, rebate) => barrierOption(option, { kind: `${side}_${kind}`, level, rebate });
        expect(value('IN', 0) + value('OUT', 0)).toBeCloseTo(blackScholes(option), 6);
        for (const kind of ['IN', 'OUT']) {
          expect(value(kind, 1) - value(kind, 0)).toBeGreaterThan(-1e-9);
          expect(value(kind, 1) - value(kind, 0)).toBeLessThan(
            Math.max(1, Math.exp(-option.rate * option.years)) + 1e-3,
          );
        }
      }),
      { numRuns: 1000 },
    );
  });

  it("cash-or-nothing is the slope of a plain option's premium along the strike", () => {
    fc.assert(
      fc.property(options(), (option) => {
        const at = (shift) => blackScholes({ ...option, strike: option.strike + shift });
        expect(cashOrNothing(option, 1)).toBeCloseTo(Math.abs(at(-1e-4) - at(1e-4)) / 2e-4, 6);
      }),
    );
  });

  it('the Greeks are the slopes of the premium', () => {
    fc.assert(
      fc.property(options(), (option) => {
        const [exact, numeric] = [europeanGreeks(option), numericGreeks(blackScholes, option)];
        for (const name of Object.keys(exact)) expect(numeric[name]).toBeCloseTo(exact[name], 3);
      }),
    );
  });

  it('early exercise adds to a put, and nothing to a call on an asset that pays nothing', () => {
    expect(americanOption({ ...CALL, carryYield: 0 })).toBe(blackScholes({ ...CALL, carryYield: 0 }));
    // Longstaff and Schwartz's first case, whose value with continuous exercise is 4.4867.
    const put = {
      right: 'PUT',
      underlying: 36,
      strike: 40,
      years: 1,
      rate: 0.06,
      carryYield: 0,
      volatility: 0.2,
    };
    expect(americanOption(put)).toBeCloseTo(4.4867, 2);
    expect(
      optionGreeks({ ...put, model: 'AMERICAN', underlying: 20, rate: 6, volatility: 20 }).delta,
    ).toBeCloseTo(-1, 9);
  });

  it.each(['BLACK_SCHOLES', 'BLACK_76', 'AMERICAN'])(
    '%s implies the volatility that made a premium',
    (model) => {
      const input = { model, right: 'PUT', underlying: '38.5', strike: 40, years: 0.5, rate: 12 };
      expect(
        optionImpliedVolatility({ ...input, premium: optionPremium({ ...input, volatility: 27.5 }) }),
      ).toBeCloseTo(27.5, 8);
      expect(() => optionImpliedVolatility({ ...input, premium: 41 })).toThrow('the premium must be above');
    },
  );
});

describe('limits', () => {
  const input = { right: 'CALL', underlying: 100, strike: 95, years: 1, rate: 10, volatility: 30 };
  const extras = {
    BARRIER: { barrierKind: 'UP_OUT', barrier: 130, rebate: 2 },
    CASH_OR_NOTHING: { payout: 5 },
  };

  it.each(OPTION_MODELS)('%s gives the payoff on the day of expiry', (model) => {
    expect(optionPremium({ ...input, ...extras[model], model, years: 0 })).toBe(5);
    expect(optionPremium({ ...input, ...extras[model], model, years: 0, strike: 100 })).toBe(0);
  });

  it('with no volatility, the path is the forward', () => {
    const still = { ...input, volatility: 0 };
    expect(optionPremium({ ...still, model: 'BLACK_SCHOLES' })).toBeCloseTo(100 - 95 * Math.exp(-0.1), 12);
    expect(optionPremium({ ...still, model: 'AMERICAN', right: 'PUT', strike: 120 })).toBe(20);
    // The price reaches 105 when money has grown by 1.05.
    for (const volatility of [0, 1e-4])
      expect(
        optionPremium({ ...still, volatility, model: 'BARRIER', ...extras.BARRIER, barrier: 105 }),
      ).toBeCloseTo(2 / 1.05, 6);
  });

  it('a barrier that is touched gives the rebate, or the plain option', () => {
    const touched = { ...input, model: 'BARRIER', barrier: 100, rebate: 2 };
    expect(optionPremium({ ...touched, barrierKind: 'UP_OUT' })).toBe(2);
    expect(optionPremium({ ...touched, barrierKind: 'DOWN_IN' })).toBe(
      optionPremium({ ...input, model: 'BLACK_SCHOLES' }),
    );
  });

  it('no input gives NaN', () => {
    fc.assert(
      fc.property(
        options(edgy),
        fc.constantFrom(...OPTION_MODELS),
        fc.constantFrom(...BARRIER_KINDS),
        between(50, 200),
        (option, model, barrierKind, barrier) => {
          const given = {
            ...option,
            ...extras[model],
            ...(model === 'BARRIER' && { barrierKind, barrier }),
            model,
          };
          for (const name of ['rate', 'carryYield', 'volatility']) given[name] *= 100;
          expect(optionPremium(given)).toBeGreaterThanOrEqual(0);
          expect(Object.values(optionGreeks(given)).filter((greek) => !Number.isFinite(greek))).toEqual([]);
        },
      ),
      { numRuns: 600 },
    );
  });
});

it("gives QuantLib's premium for a rebate that waits for the expiry, by formula and by simulation", () => {
  const option = { right: 'CALL', underlying: 22, strike: 20, volatility: 0.3 };
  const barrier = { kind: 'UP_OUT', level: 26, rebate: 3, rebateAtExpiry: true };
  const expected = 1.9673962589849143;
  expect(barrierOption({ ...option, years: 1, rate: 0.12, carryYield: 0 }, barrier)).toBeCloseTo(
    expected,
    10,
  );
  const days = [0.5, 1].map((years) => ({
    years,
    forward: 22 * Math.exp(0.12 * years),
    discount: Math.exp(-0.12 * years),
  }));
  const run = simulateOption({ ...option, days, barrier: { ...barrier, isContinuous: true } }, 10_000, 1);
  expect(Math.abs(run.premium - expected)).toBeLessThan(3 * run.standardError);
});

describe('simulation', () => {
  it('meets Black-Scholes within its error', () => {
    fc.assert(
      fc.property(
        options({
          strike: between(95, 105),
          years: between(0.2, 1),
          rate: between(0, 0.1),
          carryYield: between(0, 0.1),
          volatility: between(0.2, 0.5),
        }),
        fc.nat(),
        (option, seed) => {
          expectWithinError(
            simulateOption({ ...option, days: daysOf(option, 2) }, 20_000, seed),
            blackScholes(option),
          );
        },
      ),
      { numRuns: 15 },
    );
  });

  it.each(
    BARRIER_KINDS.flatMap((kind) => [
      [kind, 'CALL'],
      [kind, 'PUT'],
    ]),
  )('meets the %s %s within its error', (kind, right) => {
    const [option, barrier] = [
      { ...CALL, right },
      { kind, level: isUp(kind) ? 125 : 85, rebate: 3 },
    ];
    const path = { ...option, days: daysOf(option, 12), barrier: { ...barrier, isContinuous: true } };
    expectWithinError(simulateOption(path, 30_000, 7), barrierOption(option, barrier));
  });

  it('meets a rebate that has no closed form, at a negative rate', () => {
    const option = { ...CALL, strike: 200, rate: -0.05, carryYield: -0.07, volatility: 0.2, years: 5 };
    const barrier = { kind: 'UP_OUT', level: 130, rebate: 10 };
    expectWithinError(
      simulateOption(
        { ...option, days: daysOf(option, 20), barrier: { ...barrier, isContinuous: true } },
        40_000,
        3,
      ),
      barrierOption(option, barrier),
    );
  });

  it('repeats with a seed, and keeps to its limit of work', () => {
    const path = { ...CALL, days: daysOf(CALL, 3) };
    expect(simulateOption(path, 1000, 5)).toEqual(simulateOption(path, 1000, 5));
    expect(simulateOption(path, 1000, 6)).not.toEqual(simulateOption(path, 1000, 5));
    expect(simulateOption({ ...CALL, days: daysOf(CALL, 1000) }, 1e9, 1).paths).toBe(MAX_PATH_STEPS / 1000);
  });
});
