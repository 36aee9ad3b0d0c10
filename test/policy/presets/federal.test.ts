import { describe, expect, it } from 'vitest';
import { tryCurve } from '../../../src/policy/market-context.js';
import { figure, marketOf } from '../../support/market.js';
import { asSourcesGo, b3, bare, daysAgo, decision, du, flat, from, presetOf, TODAY } from './support.js';

const LTN = 'LTN-2027-01-01';
const quote = (source, rate, date = TODAY, code = LTN) => from(source, code, 'RATE', rate, date);
const rateOf = (preset, figures, code = LTN, facts = {}) => {
  const price = bare(preset, code, figures, facts);
  return price.priced ? `${price.method} ${price.rate.toFixed()}` : 'none';
};
const BROKERS = [quote('ONE', 14), quote('TWO', 14.1), quote('THREE', 14.8)];

describe('a federal bond', () => {
  it.each(['modal', 'sicredi', 'ubs', 'azumi', 'fl'])("%s takes ANBIMA's rate first", (preset) => {
    expect(rateOf(preset, [quote('ANBIMA', 15), quote('DESK', 13), ...BROKERS])).toBe('federal-rate 15');
  });

  it("modal then takes its desk's quote, and no other", () => {
    const others = [...BROKERS, quote('ANBIMA', 15, daysAgo(1))];
    expect(asSourcesGo([quote('DESK', 13)], (desk) => rateOf('modal', [...desk, ...others]))).toEqual([
      'federal-pool 13',
      'none',
    ]);
  });

  it('sicredi interpolates, and extrapolates the last forward rate', () => {
    const [t1, t2] = [du(TODAY, '2026-01-01'), du(TODAY, '2028-01-01')];
    const curve = [
      quote('ANBIMA', 14, TODAY, 'LTN-2026-01-01'),
      quote('ANBIMA', 15, TODAY, 'LTN-2028-01-01'),
    ];
    for (const maturity of ['2027-01-01', '2029-01-01']) {
      const t = du(TODAY, maturity);
      const growth = 1.15 ** (t2 / 252) * (1.15 ** (t2 / 252) / 1.14 ** (t1 / 252)) ** ((t - t2) / (t2 - t1));
      const rate = Number((100 * (growth ** (252 / t) - 1)).toFixed(4));
      expect(rateOf('sicredi', curve, `LTN-${maturity}`)).toBe(`federal-interpolation ${rate}`);
    }
    expect(rateOf('sicredi', curve, 'LTN-2025-07-01')).toBe('federal-interpolation 14');
    expect(rateOf('sicredi', curve.slice(1))).toBe('none');
  });

  it("sicredi, with no file, keeps the last differential if the market was calm, else takes managers' quotes", () => {
    const after = (pre, ago = 1) =>
      rateOf('sicredi', [
        quote('ANBIMA', 13.2, daysAgo(ago)),
        flat('B3', 'PRE', 13, daysAgo(ago)),
        ...pre.map((rate) => flat('B3', 'PRE', rate)),
        ...BROKERS,
      ]);
    expect([after([13.15]), after([12.85]), after([13.15], 3)]).toEqual(
      [13.35, 13.05, 13.35].map((rate) => `federal-last-differential ${rate}`),
    );
    expect([after([13.16]), after([12.84]), after([13], 4), after([])]).toEqual(
      Array(4).fill('federal-pool 14.3'),
    );
  });

  it("sicredi keeps an indexed bond's own rate as its differential", () => {
    const code = 'LFT-2027-03-01';
    const figures = [
      quote('ANBIMA', 0.08, daysAgo(1), code),
      from('ANBIMA', 'LFT', 'VNA', 16000),
      flat('B3', 'PRE', 13, daysAgo(1)),
      flat('B3', 'PRE', 13.1),
    ];
    expect(rateOf('sicredi', figures, code)).toBe('federal-last-differential 0.08');
  });

  it('ubs needs two institutions', () => {
    expect([2, 1].map((count) => rateOf('ubs', BROKERS.slice(0, count)))).toEqual([
      'federal-pool 14.05',
      'none',
    ]);
  });

  it("azumi takes the pool's median", () => expect(rateOf('azumi', BROKERS)).toBe('federal-pool 14.1'));

  it('fl takes the mean of the brokers and the auction, if any', () => {
    expect([rateOf('fl', BROKERS), rateOf('fl', [...BROKERS, quote('AUCTION', 13.9)])]).toEqual([
      'federal-pool 14.3',
      'federal-pool 14.2',
    ]);
  });

  it('fl, with no quote at all, regresses it on the assets that the committee names', () => {
    const figures = Array.from({ length: 21 }, (_, ago) => [
      quote('ANBIMA', 13 + ago, daysAgo(ago), 'NTN-F-2027-01-01'),
      ...(ago > 0 ? [quote('ANBIMA', 1 + (13 + ago) / 2, daysAgo(ago))] : []),
    ]).flat();
    const decisions = [decision('PROXY', LTN, null, { text: 'NTN-F-2027-01-01' })];
    expect([rateOf('fl', figures, LTN, { decisions }), rateOf('fl', figures)]).toEqual([
      'regression 7.5',
      'none',
    ]);
  });
});

function curveOf(preset, code, figures, day = '2027-01-01') {
  const found = tryCurve(marketOf(figures), code, {
    policy: presetOf(preset),
    date: TODAY,
    basis: 'CLOSING',
  });
  return 'curve' in found ? `${found.figures.source} ${Number(found.curve.rate(day).toFixed(4))}` : 'none';
}

describe('with no PRE curve', () => {
  const last = (ago) => [b3('CDI', 'RATE', 13, daysAgo(ago)), b3('DI1F27', 'RATE', 13, daysAgo(ago))];

  it('sicredi takes the last one if the market was calm, else federal bonds less their spread', () => {
    const after = (rate, ago = 1) =>
      curveOf('sicredi', 'PRE', [...last(ago), quote('ANBIMA', 13.1, daysAgo(ago)), quote('ANBIMA', rate)]);
    expect([after(13.25), after(13.26), after(13.25, 3), after(13.25, 4)]).toEqual([
      'B3 13',
      'ANBIMA 13.16',
      'B3 13',
      'ANBIMA 13.15',
    ]);
    expect(curveOf('sicredi', 'PRE', last(1))).toBe('none');
  });

  it('ubs takes its vendors in order', () => {
    const vendors = [
      flat('B3', 'PRE', 10),
      flat('BROADCAST', 'PRE', 11),
      flat('BLOOMBERG', 'PRE', 12),
      flat('REUTERS', 'PRE', 14),
    ];
    expect(asSourcesGo(vendors, (figures) => curveOf('ubs', 'PRE', [...figures, ...last(1)]))).toEqual([
      'B3 10',
      'BROADCAST 11',
      'BLOOMBERG 12',
      'REUTERS 14',
      'none',
    ]);
  });

  it("azumi takes a vendor's, and not the last", () => {
    expect(
      asSourcesGo([flat('ANY', 'PRE', 11)], (figures) => curveOf('azumi', 'PRE', [...figures, ...last(1)])),
    ).toEqual(['ANY 11', 'none']);
  });
});

describe('the IPCA curve', () => {
  const svensson = Object.entries({ BETA1: 0.08, BETA2: 0, BETA3: 0, BETA4: 0, LAMBDA1: 1, LAMBDA2: 1 }).map(
    ([qualifier, value]) => ({
      source: 'ANBIMA',
      key: 'SVENSSON-IPCA',
      date: TODAY,
      period: null,
      qualifier,
      line: 1,
      figures: { PARAMETER: String(value) },
    }),
  );
  const figures = [flat('B3', 'DIC', 6), quote('ANBIMA', 7, TODAY, 'NTN-B-2030-08-15'), ...svensson];

  it.each([
    ['standard', 'ANBIMA 7'],
    ['modal', 'B3 6'],
    ['sicredi', 'ANBIMA 7'],
    ['ubs', 'ANBIMA 7'],
    ['fl', 'ANBIMA 8'],
  ])('for credit under %s is %s', (preset, expected) =>
    expect(curveOf(preset, 'IPCA', figures)).toBe(expected),
  );

  it.each(['standard', 'modal', 'sicredi', 'ubs', 'azumi'])("for swaps under %s is B3's", (preset) =>
    expect(curveOf(preset, 'IPCA-SWAP', figures)).toBe('B3 6'),
  );
});

describe('foreign curves', () => {
  it('SOFR is chained from futures, as far as no quarter is missing', () => {
    const futures = Object.entries({ Z24: 95.7, H25: 95.9, U25: 96.5 }).map(([month, price]) =>
      from('CME', `SR3${month}`, 'SETTLEMENT', price),
    );
    // The quarters end on 19 March and 18 June, 36 and 127 days away.
    const rate = (((1 + (0.043 * 36) / 360) * (1 + (0.041 * 91) / 360) - 1) * 36000) / 127;
    expect(curveOf('ubs', 'SOFR', futures, '2025-03-19')).toBe('CME 4.3');
    expect(curveOf('ubs', 'SOFR', futures, '2025-06-18')).toBe(`CME ${Number(rate.toFixed(4))}`);
    expect(curveOf('ubs', 'SOFR', futures.slice(1))).toBe('none');
  });

  it("forwards in reais are crossed from a vendor's forward parities", () => {
    const parities = [
      ['2025-03-03', '1.2'],
      ['2025-03-13', '1.3'],
    ].map(([day, parity]) => figure('VENDOR', 'CURVE-PARITY-GBP', 'PRICE', TODAY, parity, day));
    expect(
      curveOf('azumi', 'FX-GBP', [...parities, flat('B3', 'PTX', 6, TODAY, 'PRICE')], '2025-03-08'),
    ).toBe('MODEL 7.5');
  });
});
