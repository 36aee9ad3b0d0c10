import { describe, expect, it } from 'vitest';
import { swapTerms } from '../../src/instruments/otc/swap.js';
import { CORPORATE_EVENTS } from '../../src/market/corporate-events.js';
import { estimatedVolatility } from '../../src/market/volatility.js';
import { CALENDAR, decimals, flat, grow, instrument, MATURITY, START, TODAY } from '../otc/support.js';
import { figure, listed, marketOf, priceIn } from '../support/market.js';

const close = (date, value) => figure('B3', 'ACME3', 'CLOSE', date, String(value));
const on = (date, ...events) => CORPORATE_EVENTS.fact('ACME3', date, events);
const SPLIT = { kind: 'SPLIT', shares: '2', per: '1' };
const dividend = (amount) => ({ kind: 'DIVIDEND', amount, paymentDate: MATURITY });

describe('a last close', () => {
  const priced = (facts, figures = [], options = {}) =>
    priceIn(
      marketOf([close('2026-05-25', 20), ...figures], { instruments: [listed('ACME3')], facts }),
      'ACME3',
      TODAY,
      options,
    );

  it('leaves the holder as rich as before a split or a dividend', () => {
    const facts = [on('2026-05-25', SPLIT), on('2026-05-27', SPLIT), on('2026-05-28', dividend('0.5'))];
    const same = figure('B3', 'ACME3', 'DIVIDEND', '2026-05-28', '0.5');
    expect(priced(facts, [same]).value.toFixed()).toBe('9.5');
    expect(priced([], [same]).value.toFixed()).toBe('19.5');
    expect(priced([on('2026-05-28', dividend('20'))]).priced).toBe(false);
  });

  it("waits for the day's own events in an opening quota, as the books do", () => {
    expect(priced([on(TODAY, SPLIT)]).value.toFixed()).toBe('10');
    expect(priced([on(TODAY, SPLIT)], [], { basis: 'OPENING' }).value.toFixed()).toBe('20');
  });
});

it("a swap on a share's return counts its recorded dividends and splits", () => {
  const legs = { receive: { index: 'ASSET', underlying: 'ACME3' }, pay: { index: 'FIXED', rate: 0 } };
  const terms = swapTerms(
    decimals({ startDate: START, maturity: MATURITY, notional: 20, cleared: true, ...legs }),
  );
  const market = marketOf([...flat('PRE', TODAY, 13), close(START, 20), close(TODAY, 11)], {
    instruments: [listed('ACME3'), instrument('X', terms)],
    facts: [on('2026-04-06', dividend('1'), SPLIT), on('2026-05-04', dividend('0.25'))],
  });
  const expected = 2 * 11 + (1 + 2 * 0.25 - 20) / grow(13, TODAY, MATURITY);
  expect(priceIn(market, 'X', TODAY).value.toNumber()).toBeCloseTo(expected, 8);
});

it('a split adds nothing to a volatility', () => {
  const days = CALENDAR.businessDaysIn(START, TODAY);
  const estimate = (ratio, facts) => {
    const closes = days.map((day, index) =>
      close(day, (index % 2 ? 102 : 100) / (day < '2026-04-06' ? 1 : ratio)),
    );
    const request = { key: 'ACME3', date: TODAY, estimator: 'HISTORICAL' };
    return estimatedVolatility(marketOf(closes, { facts }), request).toFixed();
  };
  expect(estimate(2, [on('2026-04-06', SPLIT)])).toBe(estimate(1, []));
});
