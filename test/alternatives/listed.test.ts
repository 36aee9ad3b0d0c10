import { describe, expect, it } from 'vitest';
import { appraisalOf } from '../../src/instruments/alternatives/appraisal.js';
import { listingDetails } from '../../src/instruments/alternatives/listing-details.js';
import { offshoreSecurityTerms } from '../../src/instruments/alternatives/offshore-security.js';
import { APPRAISALS } from '../../src/pricing/alternatives/appraisals.js';
import { LISTING_DETAILS } from '../../src/pricing/listed/details.js';
import { figure, listed, marketOf, priceIn } from '../support/market.js';
import { brief, DAY, dollar, flatCurve, instrument, paid, policyWith, withDecimals } from './support.js';

const details = (code, input) =>
  LISTING_DETAILS.fact(code, '2000-01-01', listingDetails(code, withDecimals(input)));
const b3 = (key, field, value, date = DAY) => figure('B3', key, field, date, value);
const CLOSE = { method: 'close', source: 'B3' };

describe('a BDR', () => {
  const instruments = [
    listed('EXMP34', 'BDR'),
    instrument('EXMP:US', offshoreSecurityTerms('EXMP:US', { kind: 'SHARE', currency: 'USD' })),
  ];
  const abroad = [
    figure('VENDOR', 'EXMP:US', 'CLOSE', DAY, '210'),
    dollar(DAY),
    b3('EXMP34', 'CLOSE', '50', '2026-06-01'),
  ];
  const facts = [details('EXMP34', { underlying: 'EXMP:US', underlyingPerUnit: '0.05' })];

  it("takes the close, B3's reference, the foreign share, then the last close", () => {
    const reference = b3('EXMP34', 'REFERENCE', '52.4');
    const at = (figures) => brief(marketOf(figures, { instruments, facts }), 'EXMP34');
    expect(at([...abroad, reference, b3('EXMP34', 'CLOSE', '52.1')])).toBe('52.1 close');
    expect(at([...abroad, reference])).toBe('52.4 reference-price');
    expect(at(abroad)).toBe('52.5 underlying-price');
    expect(at(abroad.slice(1))).toBe('50 last-close');
  });

  it("nests the share's lineage, with the exchange rate", () => {
    const [part] = priceIn(marketOf(abroad, { instruments, facts }), 'EXMP34', DAY).explain().parts;
    expect(part.lineage.inputs.map(({ key }) => key)).toEqual(['EXMP:US', 'PTAX-USD']);
  });

  it('never assumes its ratio', () => {
    const market = marketOf(abroad.slice(0, 2), {
      instruments,
      facts: [details('EXMP34', { underlying: 'EXMP:US' })],
    });
    expect(brief(market, 'EXMP34')).toContain('how much of EXMP:US it stands for is not recorded');
  });
});

describe('a right', () => {
  // Hull's example: S 42, K 40, r 10% continuous, σ 20% and half a year give a call of 4.7594.
  const expiry = '2026-12-09';
  const terms = { underlying: 'EXPL3', strike: '40', expiry };
  const diluted = { ...terms, sharesBefore: '800', sharesIssued: '200' };
  const figures = [
    b3('EXPL3', 'CLOSE', '42'),
    ...flatCurve('PRE', '10.5170918'),
    figure('VENDOR', 'EXPL1', 'VOLATILITY', DAY, '20'),
  ];
  const right = listed('EXPL1', 'RIGHT');
  const market = (input, more = figures, kind = 'SHARE') =>
    marketOf(more, { instruments: [listed('EXPL3', kind), right], facts: [details('EXPL1', input)] });

  it('is a call, diluted when the share counts are known', () => {
    expect(priceIn(market(terms), 'EXPL1', DAY).value.toNumber()).toBeCloseTo(4.7594, 4);
    expect(priceIn(market(diluted), 'EXPL1', DAY).value.toNumber()).toBeCloseTo(0.8 * 4.7594, 4);
    expect(
      priceIn(
        market(diluted),
        'EXPL1',
        DAY,
        policyWith({ RIGHT: [{ method: 'right-call' }] }),
      ).value.toNumber(),
    ).toBeCloseTo(4.7594, 4);
  });

  it('falls to its intrinsic value without a volatility, and is never negative', () => {
    expect(brief(market(terms, figures.slice(0, 3)), 'EXPL1')).toBe('2 right-intrinsic');
    expect(brief(market({ ...terms, strike: '45' }, figures.slice(0, 3)), 'EXPL1')).toBe('0 right-intrinsic');
  });

  it('can be diluted intrinsic when it is not on a share', () => {
    const policy = policyWith({
      RIGHT: [
        { method: 'right-call', dilution: 'required', onlyOnShares: true },
        { method: 'right-intrinsic', dilution: 'required' },
      ],
    });
    expect(brief(market(diluted, figures, 'LISTED_FUND'), 'EXPL1', DAY, policy)).toBe('1.6 right-intrinsic');
    expect(brief(market(terms), 'EXPL1', DAY, policy)).toContain('share counts');
  });

  it('is worth its gain on the last day, then lapses whatever its last close', () => {
    const last = market({ ...terms, expiry: DAY }, [
      b3('EXPL3', 'CLOSE', '42'),
      b3('EXPL1', 'CLOSE', '3', '2026-06-08'),
    ]);
    expect(brief(last, 'EXPL1')).toBe('2 right-call');
    expect(brief(last, 'EXPL1', '2026-06-11')).toContain('it lapsed after 2026-06-10');
    expect([DAY, '2026-06-11', '2026-06-12'].map((day) => paid(last, right, day))).toEqual([
      [],
      ['ends'],
      [],
    ]);
  });
});

it('prices a receipt as its share, and refuses a circle', () => {
  const instruments = [listed('EXPL3'), listed('EXPL9', 'RECEIPT'), listed('EXPL10', 'RECEIPT')];
  const at = (facts) => brief(marketOf([b3('EXPL3', 'CLOSE', '42')], { instruments, facts }), 'EXPL9');
  expect(at([details('EXPL9', { underlying: 'EXPL3' })])).toBe('42 underlying-price');
  expect(
    at([details('EXPL9', { underlying: 'EXPL10' }), details('EXPL10', { underlying: 'EXPL9' })]),
  ).toContain('its underlying, EXPL10, has no price');
});

describe('an ETF', () => {
  const move = { method: 'index-move', source: 'B3', maxAge: '30 trading days' };
  const figures = [
    b3('EXIB11', 'CLOSE', '100', '2026-06-08'),
    b3('IBOV', 'LEVEL', '125000', '2026-06-08'),
    b3('IBOV', 'LEVEL', '127500'),
    dollar('2026-06-08'),
    dollar(DAY, '5.5'),
  ];
  const market = (input) =>
    marketOf(figures, { instruments: [listed('EXIB11', 'ETF')], facts: [details('EXIB11', input)] });

  it("moves with its index, and with that index's currency", () => {
    expect(brief(market({ index: 'IBOV' }), 'EXIB11', DAY, policyWith({ ETF: [CLOSE, move] }))).toBe(
      '102 index-move',
    );
    expect(
      brief(market({ index: 'IBOV', indexCurrency: 'USD' }), 'EXIB11', DAY, policyWith({ ETF: [move] })),
    ).toBe('112.2 index-move');
  });

  it("starts from an earlier close when the day's own is passed over", () => {
    const facts = [details('EXIB11', { index: 'IBOV', thinlyTraded: true })];
    const traded = marketOf([...figures, b3('EXIB11', 'CLOSE', '90')], {
      instruments: [listed('EXIB11', 'ETF')],
      facts,
    });
    expect(brief(traded, 'EXIB11')).toBe('90 close');
    expect(
      brief(traded, 'EXIB11', DAY, policyWith({ ETF: [{ ...CLOSE, unlessThinlyTraded: true }, move] })),
    ).toBe('102 index-move');
  });

  it('puts the fallback first only when marked as thinly traded', () => {
    const policy = policyWith({
      ETF: [{ method: 'last-close', source: 'B3', maxAge: 'unlimited', unlessThinlyTraded: true }, move],
    });
    expect(brief(market({ index: 'IBOV' }), 'EXIB11', DAY, policy)).toBe('100 last-close');
    expect(brief(market({ index: 'IBOV', thinlyTraded: true }), 'EXIB11', DAY, policy)).toBe(
      '102 index-move',
    );
  });
});

describe('a share with no trade', () => {
  const instruments = [listed('EXPL3')];
  const old = b3('EXPL3', 'CLOSE', '9', '2026-01-05');
  const policy = policyWith({
    SHARE: [
      CLOSE,
      { method: 'last-close', source: 'B3', maxAge: '10 trading days' },
      { method: 'bid-ask-mid', source: 'B3' },
      { method: 'vendor-quote', sources: ['SECOND', 'FIRST'] },
      { method: 'pooled-price', minQuotes: 2 },
    ],
  });
  const at = (...figures) => brief(marketOf([old, ...figures], { instruments }), 'EXPL3', DAY, policy);
  const vendors = [
    figure('FIRST', 'EXPL3', 'CLOSE', DAY, '10.1'),
    figure('SECOND', 'EXPL3', 'PRICE', DAY, '10.2'),
  ];

  it('takes the mid, then vendors in the order given, then a pool', () => {
    expect(at(b3('EXPL3', 'BID', '10'), b3('EXPL3', 'ASK', '10.5'), ...vendors)).toBe('10.25 bid-ask-mid');
    expect(at(b3('EXPL3', 'BID', '10'), ...vendors)).toBe('10.2 vendor-quote');
    expect(at(figure('A', 'EXPL3', 'PRICE', DAY, '10'), figure('B', 'EXPL3', 'PRICE', DAY, '11'))).toBe(
      '10.5 pooled-price',
    );
  });

  it('takes no mid of a crossed book or of a zero bid', () => {
    expect(at(b3('EXPL3', 'BID', '11'), b3('EXPL3', 'ASK', '10'))).toContain('has its bid above its ask');
    expect(at(b3('EXPL3', 'BID', '0'), b3('EXPL3', 'ASK', '10'))).toContain('is not above zero');
  });

  it.each([
    ['COST', 'cost-less-impairment'],
    ['BOOK_VALUE', 'book-value'],
    ['REPORT', 'fair-value'],
  ])('can go to %s after 90 days', (technique, method) => {
    const input = {
      technique,
      amount: '7000',
      units: '1000',
      baseDate: '2026-01-02',
      effectiveFrom: '2026-01-02',
      appraiser: 'A',
    };
    const market = marketOf([old], {
      instruments,
      facts: [APPRAISALS.fact('EXPL3', '2026-01-02', appraisalOf(withDecimals(input)))],
    });
    const steps = policyWith({
      SHARE: [
        { method: 'last-close', source: 'B3', maxAge: '90 days' },
        ...['cost-less-impairment', 'book-value', 'fair-value'].map((code) => ({ method: code })),
      ],
    });
    expect(brief(market, 'EXPL3', '2026-04-02', steps)).toBe('9 last-close');
    expect(brief(market, 'EXPL3', '2026-04-06', steps)).toBe(`7 ${method}`);
  });
});

it("finds a listed fund's quota under its CNPJ", () => {
  const facts = [details('EXFI11', { cnpj: '12.ABC.345/01DE-35' })];
  const market = marketOf([figure('CVM', '12ABC34501DE35', 'QUOTA', '2026-04-30', '98.7')], {
    instruments: [listed('EXFI11', 'LISTED_FUND')],
    facts,
  });
  expect(brief(market, 'EXFI11')).toBe('98.7 administrator-quota');
});

it('pays a dividend once, though two sources give it', () => {
  const market = marketOf([
    b3('EXPL3', 'DIVIDEND', '0.8'),
    figure('VENDOR', 'EXPL3', 'DIVIDEND', DAY, '0.8'),
  ]);
  expect(paid(market, listed('EXPL3'), DAY)).toEqual(['DIVIDEND 0.8']);
});
