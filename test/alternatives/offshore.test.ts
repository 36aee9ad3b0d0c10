import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../src/calendar/calendar.js';
import { addDays } from '../../src/calendar/day.js';
import {
  couponPeriods,
  interestTo,
  offshoreBondTerms,
} from '../../src/instruments/alternatives/offshore-bond.js';
import { offshoreSecurityTerms } from '../../src/instruments/alternatives/offshore-security.js';
import { Decimal } from '../../src/math/decimal.js';
import { STANDARD } from '../../src/policy/presets/standard.js';
import { figure, listed, marketOf, priceIn } from '../support/market.js';
import '../support/seed.js';
import { brief, DAY, dollar, flatCurve, instrument, paid, policyWith, withDecimals } from './support.js';

const quote = (key, field, value, date = DAY, source = 'VENDOR') => figure(source, key, field, date, value);
const security = (code, input) =>
  instrument(code, offshoreSecurityTerms(code, withDecimals({ currency: 'USD', ...input })));
const bond = (more = {}) =>
  instrument(
    'BOND',
    offshoreBondTerms(
      withDecimals({
        currency: 'USD',
        faceValue: '1000',
        couponRate: '7.2',
        issueDate: '2024-03-15',
        maturity: '2031-03-15',
        ...more,
      }),
    ),
  );

describe('an offshore bond', () => {
  const at = (held, figures, ...rest) =>
    brief(marketOf([dollar(DAY), ...figures], { instruments: [held] }), 'BOND', ...rest);

  it('is face × (clean + accrued) × exchange rate', () => {
    // 85 days on 30/360 at 7.2% are 1.7%.
    expect(at(bond(), [quote('BOND', 'BID', '101'), quote('BOND', 'ASK', '102')])).toBe('5160 vendor-quote');
    expect(
      at(
        bond(),
        [quote('BOND', 'PRICE', '103')],
        DAY,
        policyWith({ OFFSHORE_BOND: [{ method: 'vendor-quote', dirty: true }] }),
      ),
    ).toBe('5150 vendor-quote');
  });

  it('accrues on actual days, and follows its inflation index', () => {
    // 87 of 184 days of a 4.6% coupon are 2.175%.
    const linker = bond({
      couponRate: '9.2',
      dayCount: 'ACTUAL_ACTUAL',
      inflationIndex: 'INDEX-CPI',
      baseIndexLevel: '300',
    });
    expect(at(linker, [quote('BOND', 'CLOSE', '100'), quote('INDEX-CPI', 'LEVEL', '330')])).toBe(
      '5619.625 vendor-quote',
    );
    expect(at(linker, [quote('BOND', 'CLOSE', '100')])).toContain('no level of INDEX-CPI');
  });

  it("takes today's interest and dollar with an old quote, and says so", () => {
    const price = priceIn(
      marketOf([dollar(DAY), quote('BOND', 'CLOSE', '100', '2026-06-08')], { instruments: [bond()] }),
      'BOND',
      DAY,
    );
    expect(price.value.toFixed()).toBe('5085');
    expect(price.warnings).toContain('The quote is of 2026-06-08.');
  });

  it('is priced as a debenture without a quote', () => {
    const day = '2026-09-15';
    const market = marketOf([dollar(day), quote('BOND', 'RATE', '8', day)], { instruments: [bond()] });
    const price = priceIn(
      market,
      'BOND',
      day,
      policyWith({
        OFFSHORE_BOND: [{ method: 'offshore-as-credit' }],
        CORPORATE_CREDIT: [{ method: 'credit-rate', source: 'VENDOR' }],
      }),
    );
    // An annuity of nine half-years at 4%. The credit engine moves weekend coupons, which is worth under 0.01%.
    const annuity = 36 * ((1 - 1.04 ** -9) / 0.04) + 1000 * 1.04 ** -9;
    expect(price.method).toBe('offshore-as-credit');
    expect(price.value.toNumber() / (5 * annuity)).toBeCloseTo(1, 4);
    expect(price.explain().parts[0].lineage.cashFlows).toHaveLength(9);
  });

  it("takes the committee's rate and provision through the standard credit steps", () => {
    const decision = (id, kind, value) => ({
      id,
      kind,
      subject: 'BOND',
      value: new Decimal(value),
      text: null,
      term: null,
      from: DAY,
      to: DAY,
      reason: 'No quote',
      author: 'A',
    });
    const priced = (...decisions) =>
      priceIn(marketOf([dollar(DAY)], { instruments: [bond()], decisions }), 'BOND', DAY);
    // At its own coupon rate a bond is worth its par: 1000 × 101.7% × 5.
    expect(priced(decision(1, 'RATE', '7.2')).value.toNumber()).toBeCloseTo(5085, 3);
    const { value, grossValue, provision } = priced(
      decision(1, 'RATE', '7.2'),
      decision(2, 'PROVISION', '20'),
    );
    expect([value, grossValue, provision].map((figure) => figure.toFixed(2))).toEqual([
      '4068.00',
      '5085.00',
      '1017.00',
    ]);
    expect(priced().priced).toBe(false);
  });

  it('takes the spread of its issue while new, unless it has no coupon', () => {
    // The dirty coupon fell with the dollar's rise of the day, which is no gain in dollars.
    const curves = [
      ...flatCurve('DOC', '5', '2026-06-09'),
      ...flatCurve('DOC', '5'),
      ...flatCurve('DOL', '5', '2026-06-09'),
      ...flatCurve('DOL', '4'),
    ];
    const issued = (couponRate) => at(bond({ issueDate: '2026-06-09', couponRate }), curves);
    expect(Number.parseFloat(issued('7.2')) / 5001).toBeCloseTo(1, 3);
    expect(issued('0')).toContain('issued at a discount');
  });

  it("pays a weekend's coupon on Monday, and ends at maturity", () => {
    const market = marketOf([dollar('2026-03-16'), dollar('2031-03-17', '6')]);
    expect(['2026-03-13', '2026-03-16', '2026-03-17'].map((day) => paid(market, bond(), day))).toEqual([
      [],
      ['COUPON 180'],
      [],
    ]);
    expect(paid(market, bond(), '2031-03-17')).toEqual(['COUPON 216', 'REDEMPTION 6000', 'ends']);
  });

  it("keeps coupons to a month's end", () => {
    const ends = couponPeriods(bond({ issueDate: '2027-02-28', maturity: '2029-02-28' }).terms).map(
      ({ end }) => end,
    );
    expect(ends).toEqual(['2027-08-31', '2028-02-29', '2028-08-31', '2029-02-28']);
  });

  it('has periods that tile its life, each whole one paying the same', () => {
    const calendar = calendarAsOf('NATIONAL', DAY);
    fc.assert(
      fc.property(
        fc.nat(1500),
        fc.integer({ min: 1, max: 3000 }),
        fc.constantFrom(1, 2, 4, 12),
        fc.constantFrom('THIRTY_360', 'ACTUAL_ACTUAL'),
        (offset, life, couponsPerYear, dayCount) => {
          const issueDate = addDays('2024-01-01', offset);
          const { terms } = bond({ issueDate, maturity: addDays(issueDate, life), couponsPerYear, dayCount });
          const periods = couponPeriods(terms);
          expect([issueDate, ...periods.map(({ end }) => end)]).toEqual([
            ...periods.map(({ start }) => start),
            terms.maturity,
          ]);
          for (const period of periods.slice(1))
            expect(interestTo(terms, period, period.end, calendar).times(couponsPerYear).toFixed()).toBe(
              '0.072',
            );
        },
      ),
    );
  });
});

describe('an offshore share or fund', () => {
  it('crosses through the dollar, in pence, as the policy says', () => {
    const instruments = [security('PLC', { kind: 'SHARE', currency: 'GBP', multiplier: '0.01' })];
    const market = marketOf(
      [
        quote('PLC', 'CLOSE', '800'),
        dollar(DAY),
        quote('PARITY-GBP', 'PRICE', '1.25'),
        figure('B3', 'SPOT-USD', 'PRICE', DAY, '5.1'),
      ],
      { instruments },
    );
    expect(brief(market, 'PLC')).toBe('50 vendor-quote');
    expect(
      brief(market, 'PLC', DAY, {
        policy: { ...STANDARD, code: 'b3', currency: [{ method: 'published-dollar', source: 'B3' }] },
      }),
    ).toBe('51 vendor-quote');
  });

  it('has no price without an exchange rate', () => {
    expect(
      brief(marketOf([quote('F', 'QUOTA', '12')], { instruments: [security('F', { kind: 'FUND' })] }), 'F'),
    ).toContain('no exchange rate for USD');
  });

  it('prices an ADR from its share when it has no quote', () => {
    const instruments = [
      listed('EXPL3'),
      security('ADR', { kind: 'ADR', underlying: 'EXPL3', underlyingPerUnit: '2' }),
    ];
    expect(brief(marketOf([figure('B3', 'EXPL3', 'CLOSE', DAY, '42')], { instruments }), 'ADR')).toBe(
      '84 underlying-price',
    );
  });
});

describe('an offshore derivative', () => {
  const days = ['2026-06-09', DAY, '2026-06-11'].map((day) => dollar(day));

  it('adjusts a future daily, and by nothing on a foreign holiday', () => {
    const future = security('ES', { kind: 'FUTURE', multiplier: '50', expiry: '2026-12-18' });
    const market = marketOf(
      [...days, quote('ES', 'SETTLEMENT', '6000', '2026-06-09'), quote('ES', 'SETTLEMENT', '6010')],
      { instruments: [future] },
    );
    const shown = (day) => {
      const { value, margined, notional } = priceIn(market, 'ES', day);
      return [value, margined.previous, margined.pointValue, notional].join(' ');
    };
    expect(shown(DAY)).toBe('6010 6000 250 1502500');
    expect(shown('2026-06-11')).toBe('6010 6010 250 1502500');
    expect(paid(market, future, '2026-06-11')).toEqual(['ADJUSTMENT 2500']);
  });

  it("takes a swap's negative value", () => {
    const swap = security('SWAP', { kind: 'SWAP', expiry: DAY });
    const market = marketOf([...days, quote('SWAP', 'LEVEL', '-1200')], { instruments: [swap] });
    expect(brief(market, 'SWAP')).toBe('-6000 vendor-quote');
    expect(paid(market, swap, '2026-06-11')).toEqual(['SETTLEMENT -6000', 'ends']);
  });

  const option = (kind, expiry, more = {}) =>
    security(kind, { kind, multiplier: '100', strike: '100', underlying: 'INC', expiry, ...more });
  const share = security('INC', { kind: 'SHARE' });

  it('models an option without a quote', () => {
    // The textbook case: S = K = 100, r 5% continuous, σ 20% and a year give 10.4506, 5.5735, and 6.09 if American.
    const expiry = '2027-06-10';
    const sofr = figure(
      'VENDOR',
      'CURVE-SOFR',
      'RATE',
      DAY,
      ((Math.expm1(0.05) * 36000) / 365).toFixed(8),
      expiry,
    );
    const figures = [...days, sofr, quote('INC', 'CLOSE', '100'), quote('VOL-INC', 'VOLATILITY', '20')];
    const premium = (held) =>
      priceIn(marketOf(figures, { instruments: [share, held] }), held.code, DAY).value.toNumber() / 500;
    expect(premium(option('CALL', expiry))).toBeCloseTo(10.4506, 4);
    expect(premium(option('PUT', expiry))).toBeCloseTo(5.5735, 4);
    expect(premium(option('PUT', expiry, { american: true }))).toBeCloseTo(6.09, 2);
  });

  it('settles an option at its gain on expiry', () => {
    const [call, put] = [option('CALL', DAY), option('PUT', DAY)];
    const market = marketOf([...days, quote('INC', 'CLOSE', '103')], { instruments: [share, call, put] });
    expect(brief(market, 'CALL')).toBe('1500 offshore-option-model');
    expect(brief(market, 'CALL', '2026-06-11')).toContain('it expired on');
    expect([call, put].map((held) => paid(market, held, '2026-06-11'))).toEqual([
      ['EXERCISE 1500', 'ends'],
      ['ends'],
    ]);
  });
});
