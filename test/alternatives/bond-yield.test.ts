import { describe, expect, it } from 'vitest';
import { offshoreBondTerms } from '../../src/instruments/alternatives/offshore-bond.js';
import { decision } from '../otc/support.js';
import { figure, marketOf, priceIn, readAll } from '../support/market.js';
import { brief, DAY, dollar, flatCurve, instrument, paid, withDecimals } from './support.js';

const COUPON_DAY = '2026-09-15';
const quote = (key, field, value, date = DAY) => figure('VENDOR', key, field, date, value);
const TERMS = {
  currency: 'USD',
  faceValue: '1000',
  couponRate: '7.2',
  issueDate: '2024-03-15',
  maturity: '2031-03-15',
};
const bond = (more = {}) => instrument('BOND', offshoreBondTerms(withDecimals({ ...TERMS, ...more })));
const market = (held, figures, date = DAY) => marketOf([dollar(date), ...figures], { instruments: [held] });
function dollars(held, figures, date = DAY) {
  const price = priceIn(market(held, figures, date), 'BOND', date);
  if (!price.priced) throw new Error(brief(market(held, figures, date), 'BOND', date));
  return price.value.toNumber() / 5;
}
const annuity = (rate, periods, redemption = 1000) =>
  (36 * (1 - (1 + rate) ** -periods)) / rate + redemption * (1 + rate) ** -periods;
const atYield = (held, percent, date = COUPON_DAY) =>
  dollars(held, [quote('BOND', 'RATE', percent, date)], date);

describe('an offshore bond quoted by a rate', () => {
  it('is an annuity at its yield, carried through the broken period', () => {
    expect(atYield(bond(), '8')).toBeCloseTo(annuity(0.04, 9), 6);
    expect(atYield(bond(), '-0.5')).toBeCloseTo(annuity(-0.0025, 9), 6);
    expect(atYield(bond(), '8', DAY)).toBeCloseTo(annuity(0.04, 10) * 1.04 ** (85 / 180), 6);
    expect(atYield(bond({ dayCount: 'ACTUAL_ACTUAL' }), '8', DAY)).toBeCloseTo(
      annuity(0.04, 10) * 1.04 ** (87 / 184),
      6,
    );
  });

  it("matches the example of a spreadsheet's PRICE function", () => {
    // Microsoft prints 94.63 for 5.75% at 6.5%, with 9.75 years left. A quarter's interest is added.
    const held = bond({ faceValue: '100', couponRate: '5.75', maturity: '2036-03-10' });
    expect(atYield(held, '6.5', DAY) - 5.75 / 4).toBeCloseTo(94.63, 2);
  });

  it("gives way to the committee's rate", () => {
    const decisions = [decision('RATE', 'BOND', 7.2)];
    const held = marketOf([dollar(DAY), quote('BOND', 'RATE', '12')], { instruments: [bond()], decisions });
    expect(priceIn(held, 'BOND', DAY).value.toNumber()).toBeCloseTo(5085, 3);
  });

  it('goes to the call only when that is worse for the holder', () => {
    const held = bond({
      calls: [
        { date: '2026-03-15', percent: '90' },
        { date: '2028-03-15', percent: '101' },
      ],
    });
    expect(atYield(held, '4')).toBeCloseTo(annuity(0.02, 3, 1010), 6);
    expect(atYield(held, '10')).toBeCloseTo(annuity(0.05, 9), 6);
    const between = bond({ calls: [{ date: '2026-12-15', percent: '100' }] });
    expect(atYield(between, '4')).toBeCloseTo(1018 / 1.02 ** 0.5, 6);
  });

  it("takes a spread over its currency's curve", () => {
    // 365 days, over which the curve's 3.6% on 360 is 3.65%.
    const held = bond({ couponsPerYear: 1, maturity: '2027-06-10' });
    const figures = [
      ...flatCurve('SOFR', '3.6', DAY, 'VENDOR'),
      figure('VENDOR', 'CURVE-SOFR', 'RATE', DAY, '3.6', '2027-06-10'),
      quote('SPREAD-BOND', 'RATE', '2'),
    ];
    expect(dollars(held, figures)).toBeCloseTo(1072 / 1.0565, 6);
  });
});

describe('an offshore bond that amortises', () => {
  const held = bond({
    maturity: '2027-03-15',
    amortisations: [
      { date: '2025-09-15', percent: '20' },
      { date: COUPON_DAY, percent: '30' },
    ],
  });

  it('is quoted on what is outstanding', () => {
    expect(dollars(held, [quote('BOND', 'CLOSE', '99')])).toBeCloseTo(800 * 1.007, 8);
    expect(atYield(held, '8', DAY)).toBeCloseTo((328.8 + 518 / 1.04) / 1.04 ** (95 / 180), 6);
  });

  it('pays interest on what was outstanding, and the rest at maturity', () => {
    const on = (date) => paid(market(held, [], date), held, date);
    expect(on(COUPON_DAY)).toEqual(['COUPON 144', 'AMORTIZATION 1500']);
    expect(on('2027-03-15')).toEqual(['COUPON 90', 'REDEMPTION 2500', 'ends']);
  });
});

describe('an offshore bond that floats', () => {
  it('accrues the term rate of two weekdays before its period, and no other', () => {
    const held = bond({ couponRate: '1', floatingRate: 'TERMSOFR6M' });
    const close = quote('BOND', 'CLOSE', '100');
    // The period starts on Sunday 15 March.
    const fixing = (date) => quote('INDEX-TERMSOFR6M', 'RATE', '4', date);
    expect(dollars(held, [close, fixing('2026-03-12')])).toBeCloseTo(1000 * (1 + (0.05 * 87) / 360), 6);
    expect(brief(market(held, [close, fixing('2026-03-11')]), 'BOND')).toContain(
      'no RATE of INDEX-TERMSOFR6M for 2026-03-12',
    );
  });

  it('compounds an overnight rate, and projects it on its curve', () => {
    const held = bond({
      couponRate: '1',
      floatingRate: 'SOFR',
      issueDate: '2026-06-08',
      maturity: '2027-06-08',
    });
    const fixings = [quote('SOFR', 'RATE', '3.6', '2026-06-08'), quote('SOFR', 'RATE', '7.2', '2026-06-09')];
    const grown = 1.0001 * 1.0002;
    expect(dollars(held, [...fixings, quote('BOND', 'CLOSE', '100')])).toBeCloseTo(
      1000 * (grown + 0.02 / 360),
      6,
    );
    // With no margin and no spread, it is worth what it has accrued whatever the curve.
    const flatFloater = bond({ ...held.terms, couponRate: '0' });
    expect(
      dollars(flatFloater, [
        ...fixings,
        ...flatCurve('SOFR', '5', DAY, 'VENDOR'),
        quote('SPREAD-BOND', 'RATE', '0'),
      ]),
    ).toBeCloseTo(1000 * grown, 6);
  });
});

describe("an offshore bond's schedule", () => {
  it.each([
    [{ amortisations: [{ date: '2027-03-16', percent: '10' }] }, 'not on a coupon date'],
    [{ amortisations: [{ date: '2027-03-15', percent: '100' }] }, 'less than 100'],
    [{ calls: [{ date: '2031-03-15', percent: '100' }] }, 'between issue and maturity'],
    [{ floatingRate: 'ESTR' }, 'not a rate in USD'],
    [{ fixingDays: 2 }, 'only a bond on a term rate'],
  ])('refuses %j', (more, why) => {
    expect(() => bond(more)).toThrow(why);
  });

  it('is read from a table', async () => {
    const table = (calls) =>
      `offshore_bond;currency;face_value;coupon_rate;issue_date;maturity;floating_rate;fixing_days;amortisations;calls\nBOND;USD;1000;1;2024-03-15;2031-03-15;termsofr6m;0;15/03/2030=25 | 2029-03-15=12,5;${calls}\n`;
    expect((await readAll(table('2028-03-15=101.5'))).instruments[0].terms).toMatchObject({
      floatingRate: 'TERMSOFR6M',
      fixingDays: 0,
      amortisations: [
        { date: '2029-03-15', percent: '12.5' },
        { date: '2030-03-15', percent: '25' },
      ],
      calls: [{ date: '2028-03-15', percent: '101.5' }],
    });
    await expect(readAll(table('2028-03-15'))).rejects.toThrow('expected entries such as');
  });
});
