import { describe, expect, it } from 'vitest';
import { Decimal } from '../../src/math/decimal.js';
import { runBooks } from '../support/books.js';
import { figure, listed, marketOf, priceIn } from '../support/market.js';
import { policyWith } from './support.js';

const DAYS = ['03', '04', '05', '06', '07'].map((day) => `2025-02-${day}`);
const [MON, TUE, WED, THU, FRI] = DAYS;
const dollar = ['2025-01-31', ...DAYS].map((day) => figure('BCB', 'PTAX-USD', 'ASK', day, '5'));
const contract = (code, terms) => ({ ...listed(code), terms });
const navs = (days) => days.map(({ nav }) => nav?.toNumber());

describe('an offshore future in a fund’s books', () => {
  const future = contract('ES', {
    family: 'OFFSHORE_SECURITY',
    kind: 'FUTURE',
    currency: 'USD',
    multiplier: '50',
    expiry: THU,
  });
  const held = (quotes, { decisions = [], ...more } = {}) =>
    runBooks({
      from: MON,
      to: FRI,
      figures: [
        ...dollar,
        ...Object.entries(quotes).map(([day, quote]) => figure('VENDOR', 'ES', 'SETTLEMENT', day, quote)),
      ],
      facts: { instruments: [future], decisions },
      requests: [{ date: TUE, kind: 'BUY', instrument: 'ES', quantity: 2, price: 6004 }],
      ...more,
    });
  const quotes = { [MON]: '6000', [TUE]: '6010', [THU]: '5995' };

  // R$ 500 a point: +6 from the trade, −20 and +5.
  it('reaches an opening quota once, a day later', () => {
    expect(navs(held({ ...quotes, [WED]: '5990' }, { basis: 'OPENING' }))).toEqual([
      0, 0, 3000, -7000, -4500,
    ]);
  });

  it('adjusts to the committee’s price, and from it on the next day', () => {
    const decision = {
      id: 1,
      kind: 'PRICE',
      subject: 'ES',
      value: new Decimal(5990),
      text: null,
      term: null,
      from: WED,
      to: WED,
      reason: 'No quote',
      author: 'A',
    };
    expect(navs(held(quotes, { decisions: [decision] }))).toEqual([0, 3000, -7000, -4500, -4500]);
  });
});

it('reads an offshore bond’s pooled quote as a clean price', () => {
  const bond = contract('BOND', {
    family: 'OFFSHORE_BOND',
    currency: 'USD',
    faceValue: '1000',
    couponRate: '7.2',
    couponsPerYear: 2,
    dayCount: 'THIRTY_360',
    issueDate: '2024-09-05',
    maturity: '2030-09-05',
  });
  const market = marketOf([...dollar, figure('DESK', 'BOND', 'PRICE', WED, '98')], { instruments: [bond] });
  const options = policyWith({
    OFFSHORE_BOND: [{ method: 'offshore-as-credit' }],
    CORPORATE_CREDIT: [{ method: 'credit-pool' }],
  });
  // 150 days at 7.2% are 3%. The pool's rate has four decimals, which are worth a centavo.
  expect(priceIn(market, 'BOND', WED, options).value.toNumber()).toBeCloseTo(1000 * 1.01 * 5, 1);
});

it('redeems a note whose protection is a federal bond', () => {
  const [eve, maturity] = ['2025-03-31', '2025-04-01'];
  const parts = [{ kind: 'INSTRUMENT', underlying: 'LTN-2025-04-01', quantity: '2' }];
  const note = contract('NOTE', {
    family: 'STRUCTURED_NOTE',
    kind: 'PROTECTED_NOTE',
    issuer: 'BANK',
    startDate: MON,
    maturity,
    parts,
  });
  const day = runBooks({
    from: eve,
    to: maturity,
    facts: { instruments: [note] },
    positions: { NOTE: 3 },
  }).on(maturity);
  expect([day.nav?.toNumber(), day.positions]).toEqual([6000, []]);
});
