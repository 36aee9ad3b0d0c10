import { describe, expect, it } from 'vitest';
import { answer } from '../../../src/market/in-memory.js';
import { LAST_PURCHASE } from '../../../src/market/issuers/datasets.js';
import { issuerFact } from '../../../src/market/issuers/issuer.js';
import { ratingFact } from '../../../src/market/issuers/ratings.js';
import { Decimal } from '../../../src/math/decimal.js';
import { priceOf } from '../../../src/policy/waterfall.js';
import { inflation } from '../../pricing/credit/support.js';
import {
  asSourcesGo,
  bare,
  by,
  calendarDaysAgo,
  daysAgo,
  decision,
  du,
  flat,
  from,
  marketWith,
  outcome,
  presetOf,
  paper,
  puAt,
  puAtYield,
  rateAt,
  TODAY,
  under,
  yieldAt,
} from './support.js';

const issuer = (name, grade = 'AA', more = {}) => [
  issuerFact({ name, sector: 'Any', peerGroup: 'MID', ...more }),
  ratingFact({ issuer: name, grade, agency: 'ONE', date: '2024-01-02' }),
];
const WORLD = [...issuer('Own', 'AA', { group: 'Family' }), ...issuer('Peer')];

/** Prices the paper X. Sources are figures and decisions, mixed. */
function priced(preset, sources = [], terms = {}, facts = {}) {
  const isDecision = (item) => 'author' in item;
  return under(
    preset,
    'X',
    sources.filter((item) => !isDecision(item)),
    {
      instruments: [paper('X', { issuer: 'Own', ...terms }), paper('PEER', { issuer: 'Peer' })],
      decisions: sources.filter(isDecision),
      facts: WORLD,
      ...facts,
    },
  );
}
const found = (...given: Parameters<typeof priced>) => outcome(priced(...given));
const at = (method, spread, terms = {}) => by(method, puAt(spread, TODAY, terms));
const order = (preset, sources, terms = {}) => asSourcesGo(sources, (left) => found(preset, left, terms));

const anbima = (spread, day = TODAY) => rateAt('ANBIMA', 'X', day, spread);
const quote = (source, spread, day = TODAY, qualifier = '') => rateAt(source, 'X', day, spread, qualifier);
const trades = (spread) => ({
  ...quote('SND', 0, TODAY, 'TRADES'),
  figures: { AVERAGE: puAt(spread).toFixed(6), VOLUME: '100000' },
});
const proxy = (spread) => [
  rateAt('ANBIMA', 'PEER', TODAY, spread),
  decision('PROXY', 'X', null, { text: 'PEER' }),
];
const table = (name, spread, day = TODAY) => ({
  ...rateAt('BANK', `CURVE-ISSUER-${name}`, day, spread, 'PRE'),
  period: '2027-06-01',
});
const rating = (spread, grade = 'AA') => flat('ANBIMA', `CREDIT-${grade}`, spread);
const spread = (subject, value, day = TODAY) => decision('SPREAD', subject, value, { from: day });
const issuedOn = (startDate) => ({ startDate });
const ISSUE_SPREAD = Number((100 * (1.12 / 1.13 - 1)).toFixed(4));
const PAR = 1000 * 1.12 ** (du('2024-06-03', TODAY) / 252);
const CDB = { kind: 'CDB' };

describe('corporate credit', () => {
  it('standard', () => {
    expect(
      order('standard', [
        anbima(1),
        anbima(2, daysAgo(1)),
        trades(3),
        quote('A', 4),
        proxy(5),
        table('OWN', 6),
        rating(7),
      ]),
    ).toEqual([
      at('credit-rate', 1),
      at('credit-last-spread', 2),
      at('credit-trades', 3),
      at('credit-pool', 4),
      at('credit-proxy', 5),
      at('credit-issuer-curve', 6),
      at('credit-rating-curve', 7),
      'none',
    ]);
    expect(found('standard', [anbima(1)], { redeemable: true })).toBe(by('contract-rate', PAR));
  });

  it("modal: ANBIMA, market makers' mean, similar paper, the rating curve", () => {
    const makers = [quote('A', 1), quote('B', 1), quote('C', 4)];
    expect(order('modal', [anbima(1), makers, rateAt('ANBIMA', 'PEER', TODAY, 3), rating(4)])).toEqual([
      at('credit-rate', 1),
      at('credit-pool', 2),
      at('credit-similar', 3),
      at('credit-rating-curve', 4),
      'none',
    ]);
  });

  it('modal needs two market makers, and keeps their rate for 3 business days', () => {
    const two = (ago) => found('modal', [quote('A', 1, daysAgo(ago)), quote('B', 3, daysAgo(ago))]);
    expect([two(3), two(4), found('modal', [quote('A', 1)])]).toEqual([
      by('credit-pool', puAtYield(yieldAt(2, daysAgo(3)))),
      'none',
      'none',
    ]);
  });

  it('modal keeps the issue spread in the lock-up, whatever ANBIMA says', () => {
    const [inside, outside] = [90, 91].map((days) => issuedOn(calendarDaysAgo(days)));
    const curve = flat('B3', 'PRE', 13, inside.startDate);
    expect(found('modal', [anbima(1), curve], inside)).toBe(at('credit-issue-spread', ISSUE_SPREAD, inside));
    expect(found('modal', [anbima(1), curve], outside)).toBe(at('credit-rate', 1, outside));
  });

  it("sicredi: ANBIMA unless the committee's is wider, the last spread, the committee", () => {
    expect([2.01, 1.99].map((own) => found('sicredi', [anbima(2), spread('X', own)]))).toEqual([
      at('credit-committee', 2.01),
      at('credit-rate', 2),
    ]);
    const since = (ago) => found('sicredi', [anbima(2, daysAgo(ago)), spread('ISSUER:OWN', 3)]);
    expect([since(15), since(16), found('sicredi', [trades(1), quote('A', 1), rating(1)])]).toEqual([
      at('credit-last-spread', 2),
      at('credit-committee', 3),
      'none',
    ]);
  });

  it('ubs: ANBIMA, proxy, trades, firm quotes, calls, model', () => {
    expect(
      order('ubs', [
        anbima(1),
        proxy(2),
        trades(3),
        quote('A', 4, TODAY, 'FIRM'),
        quote('B', 5, TODAY, 'CALL'),
        rating(6),
      ]),
    ).toEqual([
      at('credit-rate', 1),
      at('credit-proxy', 2),
      at('credit-trades', 3),
      at('credit-pool', 4),
      at('credit-pool', 5),
      at('credit-rating-curve', 6),
      'none',
    ]);
  });

  it('ubs takes a call for 30 days, and the issue spread for 120', () => {
    expect([29, 32].map((days) => found('ubs', [quote('B', 5, calendarDaysAgo(days), 'CALL')]))).toEqual([
      at('credit-pool', 5),
      'none',
    ]);
    const issued = (days) =>
      found('ubs', [flat('B3', 'PRE', 13, calendarDaysAgo(120))], issuedOn(calendarDaysAgo(days)));
    expect([issued(120), issued(121)]).toEqual([
      at('credit-issue-spread', ISSUE_SPREAD, issuedOn(calendarDaysAgo(120))),
      'none',
    ]);
  });

  it("azumi: ANBIMA's PU, trades, the pool's median, proxy, the rating curve, the issuer's", () => {
    const published = [anbima(1), from('ANBIMA', 'X', 'PRICE', 990)];
    expect(
      order('azumi', [
        published,
        trades(2),
        [quote('A', 1), quote('B', 3), quote('C', 9)],
        proxy(4),
        rating(5),
        table('OWN', 6),
      ]),
    ).toEqual([
      by('credit-pu', 990),
      at('credit-trades', 2),
      at('credit-pool', 3),
      at('credit-proxy', 4),
      at('credit-rating-curve', 5),
      at('credit-issuer-curve', 6),
      'none',
    ]);
  });

  it('azumi discounts IPCA paper at its market yield, with no curve', () => {
    const price = bare('azumi', 'X', [...inflation('IPCA'), from('A', 'X', 'RATE', 8)], {
      instruments: [paper('X', { index: 'IPCA', startDate: '2025-01-02' })],
    });
    expect(price.value.div(price.par).toNumber()).toBeCloseTo(
      (1.12 / 1.08) ** (du(TODAY, '2027-06-01') / 252),
      7,
    );
  });

  it('fl: ANBIMA, else the last PU', () => {
    const last = (days) => from('ANBIMA', 'X', 'PRICE', 990, calendarDaysAgo(days));
    expect(order('fl', [anbima(1), last(90), last(91)])).toEqual([
      at('credit-rate', 1),
      by('credit-pu', 990),
      'none',
      'none',
    ]);
  });

  it('fl: a CRI or CRA by its trades, else calculated', () => {
    for (const kind of ['CRI', 'CRA'])
      expect(order('fl', [trades(2), anbima(1)], { kind })).toEqual([
        at('credit-traded-price', 2),
        at('credit-rate', 1),
        'none',
      ]);
  });

  it.each([
    { privatePlacement: true, redeemable: true },
    ...['CCB', 'CCCB', 'CCE', 'CCI', 'CDCA', 'CPR'].map((kind) => ({ kind })),
  ])("fl discounts %j at the committee's rate, exponentially in its term, or gives no price", (terms) => {
    const discounted = PAR / 1.03 ** (du(TODAY, '2027-06-01') / 252);
    expect(order('fl', [spread('ISSUER:OWN', 3), anbima(1)], terms)).toEqual([
      by('discounted-accrual', discounted),
      'none',
      'none',
    ]);
  });
});

describe('bank paper', () => {
  it("modal: the issuer's rates for 5 business days, a peer's, the rating curve", () => {
    expect(
      order(
        'modal',
        [table('OWN', 1, daysAgo(5)), [table('OWN', 9, daysAgo(6)), table('PEER', 2)], rating(3)],
        CDB,
      ),
    ).toEqual([
      at('credit-issuer-curve', 1),
      at('credit-issuer-curve', 2),
      at('credit-rating-curve', 3),
      'none',
    ]);
  });

  it.each([
    ['LARGE-BANKS', 'AAA', 0.5],
    ['LARGE-BANKS', 'AA', 2],
    ['MID', 'AAA', 1],
  ])('modal gives a bank of %s rated %s a spread of %d', (peerGroup, grade, expected) => {
    const facts = issuer('Own', grade, { peerGroup });
    expect(found('modal', [rating(1, 'AAA'), rating(2)], CDB, { facts })).toBe(
      at('credit-rating-curve', expected),
    );
  });

  it("sicredi: the committee's spread for the issuer or its group; an RDB at its rate", () => {
    const sources = [spread('ISSUER:OWN', 1), spread('GROUP:FAMILY', 2), quote('A', 3)];
    expect(order('sicredi', sources, CDB)).toEqual([
      at('credit-committee', 1),
      at('credit-committee', 2),
      'none',
      'none',
    ]);
    expect(found('sicredi', sources, { kind: 'RDB' })).toBe(by('contract-rate', PAR));
  });

  it('sicredi: a new issuer at the last purchase, until the next meeting', () => {
    const bought = (ago) =>
      found('sicredi', [], CDB, {
        answers: [
          answer(LAST_PURCHASE, () => ({ date: daysAgo(ago), price: new Decimal(puAt(2, daysAgo(ago))) })),
        ],
      });
    expect([bought(10), bought(11)]).toEqual([at('credit-last-purchase', 2), 'none']);
  });

  it.each([
    ...['CDB', 'LF'].map((kind) => [kind, 21]),
    ...['CCB', 'LC', 'LCA', 'LCI', 'LAM', 'LH', 'PROMISSORY_NOTE'].map((kind) => [kind, 5]),
  ])("ubs: for a %s, the committee's spread for %d business days, then two quotes", (kind, limit) => {
    const decided = (ago) => spread('ISSUER:OWN', 1, daysAgo(ago));
    expect(found('ubs', [decided(limit)], { kind })).toBe(at('credit-committee', 1));
    expect(order('ubs', [[decided(limit + 1), quote('A', 2)], quote('B', 4)], { kind })).toEqual([
      at('credit-pool', 3),
      'none',
      'none',
    ]);
  });

  it("azumi: as corporate credit, then on its group's curve", () => {
    expect(order('azumi', [quote('A', 1), rating(2), table('PEER', 3)], CDB)).toEqual([
      at('credit-pool', 1),
      at('credit-rating-curve', 2),
      at('credit-issuer-curve', 3),
      'none',
    ]);
  });

  it("fl accrues at its own rate on 365, less the committee's discount, once", () => {
    const accrued = 1000 * 1.12 ** (253 / 365);
    expect(order('fl', [decision('HAIRCUT', 'X', 5), decision('HAIRCUT', 'ISSUER:OWN', 2)], CDB)).toEqual(
      [0.95, 0.98, 1].map((kept) => by('discounted-accrual', accrued * kept)),
    );
  });

  it("fl accrues floating paper at each day's curve on 360", () => {
    const terms = { ...CDB, index: 'CDI', rate: '0', startDate: '2025-02-07' };
    expect(found('fl', [], terms)).toBe(
      by('discounted-accrual', 1000 * 1.13 ** (3 / 360) * 1.14 ** (1 / 360)),
    );
  });
});

it('ubs holds a lot to maturity on the curve of its issue, and standard on that of its purchase', () => {
  const lot = { purchaseDate: TODAY, purchasePrice: new Decimal(900), heldToMaturity: true };
  const held = (preset) =>
    priceOf(marketWith(), 'DEB', { policy: presetOf(preset), date: TODAY, basis: 'CLOSING' }, lot);
  expect(['ubs', 'standard'].map((preset) => outcome(held(preset)))).toEqual(
    [PAR, 900].map((value) => by('held-to-maturity', value)),
  );
});

describe('a term repo', () => {
  const sources = [spread('REPO:LIQUIDITY', 0.1), spread('ISSUER:OWN', 2)];
  const repo = (preset, terms, given = sources) => found(preset, given, { kind: 'REPO', repo: terms });

  it("sicredi: on PRE, with the counterparty's spread on what federal bonds do not cover", () => {
    expect(repo('sicredi', { collateral: 'PUBLIC' })).toBe(at('term-repo', 0));
    expect(repo('sicredi', { collateral: 'PUBLIC', coveredPercent: '75' })).toBe(
      by('term-repo', 0.75 * puAt(0) + 0.25 * puAt(2)),
    );
    expect(repo('sicredi', { collateral: 'PRIVATE' })).toBe(at('term-repo', 2));
  });

  it('ubs: on PRE plus the liquidity premium; private collateral as a CDB', () => {
    expect(repo('ubs', { collateral: 'PUBLIC' })).toBe(at('term-repo', 0.1));
    expect(repo('ubs', { collateral: 'PUBLIC' }, [])).toBe('none');
    expect(repo('ubs', { collateral: 'PRIVATE' })).toBe(at('term-repo', 2));
  });

  it('azumi: as a CDB', () => expect(repo('azumi', { collateral: 'PUBLIC' })).toBe(at('term-repo', 2)));
});

describe('a callable LF', () => {
  const terms = { kind: 'LFS', callDates: ['2026-06-01'] };
  const called = { maturity: '2026-06-01' };

  it('sicredi weighs its calls', () => {
    const sources = [decision('CALL_PROBABILITY', 'X', 30, { term: '2026-06-01' }), spread('ISSUER:OWN', 1)];
    expect(found('sicredi', sources, terms)).toBe(
      by('weighted-calls', 0.3 * puAt(1, TODAY, called) + 0.7 * puAt(1)),
    );
    expect(priced('sicredi', sources.slice(1), terms)).toMatchObject({
      method: 'credit-committee',
      isFallback: true,
    });
  });

  it('ubs goes to the first call at or above par, else takes a percentage of par', () => {
    // At a spread of -1.7544% the market's rate is the paper's own.
    const given = (own) =>
      found('ubs', [spread('ISSUER:OWN', own), from('A', 'X', 'PAR_PERCENT', 90)], terms);
    expect([given(-1.76), given(-1.75)]).toEqual([
      at('first-call', -1.76, called),
      by('first-call', 0.9 * PAR),
    ]);
  });
});
