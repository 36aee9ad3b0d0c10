import { describe, expect, it } from 'vitest';
import { swapTerms } from '../../src/instruments/otc/swap.js';
import { figure, readAll } from '../support/market.js';
import { dc, decimals, MATURITY, paid, START, TODAY, valueOf } from './support.js';

const RESET = '2026-09-01';
const swap = (currency, receive, pay, more = {}) =>
  swapTerms(
    decimals({
      startDate: START,
      maturity: MATURITY,
      notional: 1000,
      cleared: true,
      currency,
      receive,
      pay,
      ...more,
    }),
  );
const ptax = (currency, value, date = TODAY) => figure('BCB', `PTAX-${currency}`, 'ASK', date, String(value));
const curve = (name, rate) =>
  [RESET, MATURITY].map((vertex) => figure('VENDOR', `CURVE-${name}`, 'RATE', TODAY, String(rate), vertex));
const fixing = (name, date, rate) => figure('VENDOR', `INDEX-${name}`, 'RATE', date, String(rate));
const interest = (percent, from, to) => (percent * dc(from, to)) / 36_000;
const growth = (percent, to = MATURITY) => 1 + interest(percent, TODAY, to);
const fixed = (rate, more = {}) => ({ index: 'FIXED', rate, ...more });

describe('a foreign swap', () => {
  const euribor = swap(
    'EUR',
    { index: 'TERM', underlying: 'EURIBOR6M', rate: 0.5, paymentDates: [RESET] },
    fixed(3),
  );
  const first = fixing('EURIBOR6M', '2026-02-26', 2.4);

  it('on a term rate takes its fixing, then its own curve, and is discounted overnight', () => {
    const second = growth(2.8) / growth(2.8, RESET) - 1 + interest(0.5, RESET, MATURITY);
    const euros =
      interest(2.9, START, RESET) / growth(2, RESET) + (second - interest(3, START, MATURITY)) / growth(2);
    const figures = [ptax('EUR', 6), ...curve('ESTR', 2), ...curve('TERM-EURIBOR6M', 2.8)];
    expect(valueOf(euribor, [...figures, first])).toBeCloseTo(6000 * euros, 4);
    expect(() => valueOf(euribor, figures)).toThrow();
    const [[, amount]] = paid(euribor, [first, ptax('EUR', 6, RESET)], RESET).payments;
    expect(amount).toBeCloseTo(6000 * interest(2.9, START, RESET), 4);
  });

  it("compounds another currency's overnight rate", () => {
    const startDate = '2026-05-29';
    const terms = swap('CHF', { index: 'OVERNIGHT', underlying: 'SARON' }, fixed(1), { startDate });
    const francs = 1 + interest(1.2, startDate, TODAY) - (1 + interest(1, startDate, MATURITY)) / growth(1.5);
    expect(
      valueOf(terms, [ptax('CHF', 7), fixing('SARON', startDate, 1.2), ...curve('OIS-CHF', 1.5)]),
    ).toBeCloseTo(7000 * francs, 4);
  });

  it('between two currencies is two bonds, each on its own curve', () => {
    const terms = swap('USD', fixed(4), fixed(6, { currency: 'PLN', notional: 3600 }));
    const bond = (rate, market) => (1 + interest(rate, START, MATURITY)) / growth(market);
    const rates = (date) => [ptax('USD', 5, date), ptax('PLN', 1.4, date)];
    expect(valueOf(terms, [...rates(TODAY), ...curve('SOFR', 3.5), ...curve('OIS-PLN', 5)])).toBeCloseTo(
      5000 * bond(4, 3.5) - 5040 * bond(6, 5),
      4,
    );
    const [[, amount]] = paid(terms, rates(MATURITY), MATURITY).payments;
    expect(amount).toBeCloseTo(5000 * bond(4, 0) - 5040 * bond(6, 0), 4);
  });

  it.each([
    ['USD', fixed(1, { currency: 'EUR' }), 'notional of its own'],
    ['USD', fixed(1, { notional: 5 }), 'notional of its own'],
    ['EUR', { index: 'TERM' }, "needs its rate's name"],
    ['BRL', { index: 'TERM', underlying: 'EURIBOR6M' }, 'for a foreign currency'],
    ['CHF', { index: 'CDI' }, 'takes FIXED, OVERNIGHT and TERM'],
  ])('in %s refuses %j', (currency, leg, why) => {
    expect(() => swap(currency, leg, fixed(1))).toThrow(why);
  });

  it('is read from a table', async () => {
    const { instruments } = await readAll(
      'code,start_date,maturity,notional,currency,cleared,receive_index,receive_rate,pay_index,pay_underlying,pay_currency,pay_notional,pay_fixing_days\n' +
        `X,${START},${MATURITY},1000,CHF,yes,FIXED,1,TERM,WIBOR3M,PLN,4500,1\n`,
    );
    expect(instruments[0].terms).toMatchObject({
      currency: 'CHF',
      pay: { index: 'TERM', underlying: 'WIBOR3M', currency: 'PLN', notional: '4500', fixingDays: 1 },
    });
  });
});
