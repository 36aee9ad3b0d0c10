import { describe, expect, it } from 'vitest';
import { forwardTerms } from '../../src/instruments/otc/forward.js';
import { swapTerms } from '../../src/instruments/otc/swap.js';
import { withSteps } from '../pricing/derivatives/support.js';
import { figure, marketOf, priceIn } from '../support/market.js';
import { dc, decimals, flat, grow, MATURITY, START, TODAY, valueOf } from './support.js';

const [BEFORE, NEXT] = ['2026-05-29', '2026-06-02'];
const ptax = (date, value) => figure('BCB', 'PTAX-USD', 'ASK', date, String(value));
const clean = (from, to) => 1 + (0.05 * dc(from, to)) / 360;
/** The dollar rose from 5.00 to 5.10 today, and its clean coupon is 5%. */
const dirty = (to) => ((((clean(TODAY, to) * 5) / 5.1 - 1) * 36_000) / dc(TODAY, to)).toFixed(10);
const DAY = [ptax(BEFORE, 5), ptax(TODAY, 5.1), ...flat('PRE', TODAY, 13)];

/** Receives a million dollars, for five million reais. */
const swap = (maturity, currency = 'USD') =>
  swapTerms(
    decimals({
      startDate: START,
      maturity,
      notional: 5e6,
      cleared: true,
      receive: { index: 'CURRENCY', currency, initialPrice: 5 },
      pay: { index: 'FIXED', rate: 0 },
    }),
  );
const worth = (spot, date, maturity) => (1e6 * spot) / clean(date, maturity) - 5e6 / grow(13, date, maturity);

describe("an earlier day's dirty coupon", () => {
  const curve = ['2026-06-08', MATURITY].map((to) => figure('B3', 'CURVE-DOL', 'RATE', TODAY, dirty(to), to));

  it("does not count yesterday's move of the dollar again in an opening quota", () => {
    expect(valueOf(swap(MATURITY), [...DAY, ...curve])).toBeCloseTo(worth(5.1, TODAY, MATURITY), 2);
    const opening = valueOf(swap(MATURITY), [...DAY, ...curve], { date: NEXT, basis: 'OPENING' });
    expect(opening).toBeCloseTo(worth(5.1, NEXT, MATURITY), 2);
  });

  it.each([MATURITY, '2026-06-03'])(
    "takes the day's own move when it stands in for the day's, to %s",
    (to) => {
      const value = valueOf(swap(to), [...DAY, ...curve, ptax(NEXT, 5.05)], { date: NEXT });
      expect(value).toBeCloseTo(worth(5.05, NEXT, to), 2);
    },
  );

  it('carries a DDI at its clean rate', () => {
    const expiry = '2027-01-04';
    const market = marketOf([...DAY, ptax(NEXT, 5.05), figure('B3', 'DDIF27', 'RATE', TODAY, dirty(expiry))]);
    const steps = withSteps('FUTURE', { method: 'future-last-settlement', maxAge: '1 trading day' });
    const pu = (100_000 * 5.05) / 5.1 / clean(NEXT, expiry);
    expect(priceIn(market, 'DDIF27', NEXT, steps).value.toFixed(2)).toBe(pu.toFixed(2));
  });
});

describe('the dollar futures', () => {
  // The one that expires today settles at yesterday's PTAX.
  const futures = Object.entries({ DOLM26: '5000', DOLN26: '5130' }).map(([code, price]) =>
    figure('B3', code, 'SETTLEMENT', TODAY, price),
  );
  const soon = '2026-06-08';
  const forward = 5.1 + (0.03 * dc(TODAY, soon)) / dc(TODAY, '2026-07-01');

  it("give a short forward from the day's spot", () => {
    const terms = { kind: 'CURRENCY', side: 'PURCHASE', underlying: 'USD', strike: 5, size: 1e6 };
    const ndf = forwardTerms(decimals({ ...terms, startDate: START, maturity: soon, cleared: true }));
    const expected = (1e6 * (forward - 5)) / grow(13, TODAY, soon);
    expect(valueOf(ndf, [...DAY, ...futures])).toBeCloseTo(expected, 2);
  });

  it("give a swap that ends tomorrow the whole of the day's move", () => {
    const expected = (1e6 * (5.101 - 5)) / grow(13, TODAY, NEXT);
    expect(valueOf(swap(NEXT), [...DAY, ...futures])).toBeCloseTo(expected, 2);
  });
});

it("a euro leg meets B3's forward, whose coupon is clean", () => {
  const spot = 6.12;
  const forward = (spot * grow(13, TODAY, MATURITY)) / clean(TODAY, MATURITY);
  const figures = [
    ...DAY,
    figure('BCB', 'PTAX-EUR', 'ASK', BEFORE, '6'),
    ...flat('EUC', TODAY, 5),
    figure('B3', 'CURVE-EUR', 'PRICE', TODAY, forward.toFixed(10), MATURITY),
  ];
  expect(valueOf(swap(MATURITY, 'EUR'), figures)).toBeCloseTo(worth(spot, TODAY, MATURITY), 2);
});
