import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays } from '../../src/calendar/day.js';
import { appraisalOf } from '../../src/instruments/alternatives/appraisal.js';
import { appraisalDuties } from '../../src/instruments/alternatives/appraisal-duties.js';
import { privateAssetTerms } from '../../src/instruments/alternatives/private-asset.js';
import { APPRAISAL_OPINIONS, APPRAISALS, opinionKey } from '../../src/pricing/alternatives/appraisals.js';
import { appraisedValue } from '../../src/pricing/alternatives/appraised-value.js';
import { marketOf, priceIn } from '../support/market.js';
import '../support/seed.js';
import { brief, DAY, instrument, paid, policyWith, withDecimals } from './support.js';

const BASE = '2025-12-31';
const appraisal = (input) =>
  appraisalOf(
    withDecimals({
      baseDate: BASE,
      effectiveFrom: input.baseDate ?? BASE,
      appraiser: 'A',
      units: '100',
      ...input,
    }),
  );
const asset = (terms = {}) =>
  instrument('CO', privateAssetTerms({ kind: 'COMPANY', fiscalYearEndMonth: 12, ...terms }));
const market = (inputs, terms = {}, more = []) =>
  marketOf([], {
    instruments: [asset(terms)],
    facts: [
      ...inputs.map((input) =>
        APPRAISALS.fact('CO', input.effectiveFrom ?? input.baseDate ?? BASE, appraisal(input)),
      ),
      ...more,
    ],
  });

const FLOWS = {
  technique: 'DISCOUNTED_CASH_FLOW',
  discountRate: '10',
  cashFlows: [
    { date: '2027-12-31', amount: '1210' },
    { date: '2026-12-31', amount: '1100' },
  ],
};
const PROJECT = {
  technique: 'DEVELOPMENT_PROFIT',
  amount: '600',
  totalCost: '1000',
  stabilisedIncome: '120',
  capRate: '8',
  riskRemoved: '40',
};
const REPORT = { technique: 'REPORT', amount: '500' };
const COST = { technique: 'COST', amount: '500' };
const EQUITY = { technique: 'EQUITY_METHOD', amount: '700' };

describe('an appraisal', () => {
  it.each([
    [FLOWS, '20 fair-value'],
    [{ ...FLOWS, terminalGrowth: '2', netDebt: '750' }, '140 fair-value'],
    [{ technique: 'MULTIPLE', amount: '200', multiple: '7.5', netDebt: '-100' }, '16 fair-value'],
    [{ technique: 'MULTIPLE', amount: '200', multiple: '2', netDebt: '900' }, '0 fair-value'],
    [PROJECT, '8 fair-value'],
    [{ ...PROJECT, stabilisedIncome: '72' }, '5 fair-value'],
    [{ technique: 'TRANSACTION', amount: '1250' }, '12.5 fair-value'],
    [{ ...COST, recoverableAmount: '300' }, '3 cost-less-impairment'],
    [{ ...COST, recoverableAmount: '900' }, '5 cost-less-impairment'],
    [EQUITY, '7 equity-method'],
  ])('%j gives %s', (input, expected) => {
    const snapshot = market([input], { investmentEntity: false });
    expect(brief(snapshot, 'CO')).toBe(expected);
    expect(priceIn(snapshot, 'CO', DAY)).toMatchObject({ isFallback: false, fairValueLevel: 'LEVEL_3' });
  });

  it("meets Gordon's formula wherever the perpetuity starts", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 8, max: 40 }),
        fc.integer({ min: -5, max: 7 }),
        fc.integer({ min: 1, max: 12 }),
        (rate, growth, years) => {
          const cashFlows = Array.from({ length: years }, (_, year) => ({
            date: addDays(BASE, 365 * (year + 1)),
            amount: (1e6 * (1 + growth / 100) ** year).toFixed(8),
          }));
          const value = appraisedValue(
            appraisal({ ...FLOWS, cashFlows, discountRate: `${rate}`, terminalGrowth: `${growth}` }),
          );
          expect(value.toNumber()).toBeCloseTo(1e6 / (rate - growth), 5);
        },
      ),
    );
  });

  it.each([
    [{ ...FLOWS, terminalGrowth: '10' }, 'below the discountRate'],
    [
      { ...FLOWS, terminalGrowth: '2', cashFlows: [{ date: '2026-03-31', amount: '1' }] },
      'repeats the last cash flow yearly',
    ],
    [{ ...FLOWS, cashFlows: [{ date: BASE, amount: '1' }] }, 'not after the base date'],
    [{ ...FLOWS, discountRate: '0' }, 'above zero'],
    [{ ...REPORT, netDebt: '5' }, 'REPORT takes no netDebt'],
    [{ ...PROJECT, riskRemoved: '140' }, 'from 0 to 100'],
    [{ ...REPORT, effectiveFrom: '2025-01-02' }, 'which is earlier'],
  ])('refuses %j', (input, message) => expect(() => appraisal(input)).toThrow(message));
});

describe('validity', () => {
  it('needs a base date within three months of the last fiscal year end', () => {
    expect(brief(market([{ ...REPORT, baseDate: '2025-09-30' }]), 'CO')).toBe('5 fair-value');
    const early = market([{ ...REPORT, baseDate: '2025-09-29' }]);
    expect(brief(early, 'CO', '2025-12-30')).toBe('5 fair-value');
    expect(brief(early, 'CO', '2026-01-02')).toContain('needs one as of 2025-09-30 or later');
    const lenient = policyWith({
      PRIVATE_EQUITY: [{ method: 'fair-value', monthsBeforeYearEnd: 3, graceDays: 60 }],
    });
    expect(priceIn(early, 'CO', '2026-01-02', lenient).warnings[0]).toContain('needs one as of');
    expect(priceIn(early, 'CO', DAY, lenient).priced).toBe(false);
  });

  it('never goes back to cost when an appraisal expires, nor uses one early', () => {
    const snapshot = market([
      { ...COST, baseDate: '2023-05-02' },
      { technique: 'REPORT', amount: '900', baseDate: '2024-12-31', effectiveFrom: '2025-02-03' },
    ]);
    expect(brief(snapshot, 'CO', '2025-01-31')).toBe('5 cost-less-impairment');
    expect(brief(snapshot, 'CO', '2025-02-03')).toBe('9 fair-value');
    expect(priceIn(snapshot, 'CO', DAY).priced).toBe(false);
  });

  it('keeps the equity method from investment entities, and from changing to cost', () => {
    expect(brief(market([EQUITY]), 'CO')).toContain('may not use the equity method');
    const then = (...next) =>
      brief(
        market([EQUITY, ...next.map((input, index) => ({ ...input, baseDate: `2026-03-0${index + 2}` }))], {
          investmentEntity: false,
        }),
        'CO',
      );
    expect(then(COST, COST)).toContain('can change only to fair value');
    expect(then(REPORT)).toBe('5 fair-value');
  });

  it('holds a warrant at cost until it is converted', () => {
    const terms = { kind: 'WARRANT', convertedOn: '2026-06-11' };
    const snapshot = market([{ ...COST, baseDate: '2020-01-02' }], terms);
    expect(brief(snapshot, 'CO')).toBe('5 cost-less-impairment');
    expect(brief(snapshot, 'CO', '2026-06-11')).toContain('it was converted');
    expect(paid(snapshot, asset(terms), '2026-06-11')).toEqual(['ends']);
    expect(brief(market([REPORT], terms), 'CO')).toContain('stays at COST');
  });

  it('flags or refuses an appraisal that pricing disagreed with, from that day', () => {
    const snapshot = market([REPORT], {}, [
      APPRAISAL_OPINIONS.fact(opinionKey('CO', BASE), DAY, { conclusion: 'DISAGREES', reason: 'Too rosy' }),
    ]);
    expect(priceIn(snapshot, 'CO', '2026-06-09').warnings).toEqual([]);
    expect(priceIn(snapshot, 'CO', DAY).warnings).toEqual([
      'The opinion on its appraisal is DISAGREES: Too rosy',
    ]);
    expect(
      brief(
        snapshot,
        'CO',
        DAY,
        policyWith({ PRIVATE_EQUITY: [{ method: 'fair-value', refuseIfDisagreed: true }] }),
      ),
    ).toContain('Too rosy');
  });
});

it("lists a year's duties", () => {
  const duties = (terms) =>
    appraisalDuties(asset(terms).terms, '2026-01-01', '2026-12-31').map(
      ({ kind, dueOn }) => `${dueOn} ${kind}`,
    );
  expect(duties({})).toEqual([
    '2026-03-31 VALUE_REVIEW',
    '2026-06-30 GOVERNANCE_REVIEW',
    '2026-09-02 NOTICE',
    '2026-09-30 VALUE_REVIEW',
    '2026-10-02 NOTICE',
    '2026-11-01 REQUEST',
    '2026-11-16 REQUEST',
    '2026-12-31 OPINION',
  ]);
  expect(duties({ fiscalYearEndMonth: 2 }).slice(0, 3)).toEqual([
    '2026-01-14 REQUEST',
    '2026-02-28 OPINION',
    '2026-05-31 VALUE_REVIEW',
  ]);
  expect(duties({ kind: 'WARRANT' })).toEqual([]);
});
