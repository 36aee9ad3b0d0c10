import { describe, expect, it } from 'vitest';
import { answer } from '../../../src/market/in-memory.js';
import { LAST_PURCHASE } from '../../../src/market/issuers/datasets.js';
import { issuerFact } from '../../../src/market/issuers/issuer.js';
import { ratingFact } from '../../../src/market/issuers/ratings.js';
import { Decimal } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { figure, priceIn } from '../../support/market.js';
import {
  daysAgo,
  decision,
  du,
  marketWith,
  paper,
  policyWith,
  priced,
  puAt,
  puAtYield,
  rateAt,
  TODAY,
  valueOf,
  yieldAt,
} from './support.js';

const expectSpread = (price, spread, terms = {}) =>
  expect(valueOf(price)).toBeCloseTo(puAt(spread, TODAY, terms), 4);
const reasonOf = (price, method) =>
  (price.priced ? price.explain() : price).attempts.find((attempt) => attempt.method === method).reason;
const droppedBy = (price) => price.explain().dropped.map(({ reason }) => reason);
const UNIAO = {
  code: 'UNIAO',
  name: 'ACUCAR UNIAO S.A.',
  group: 'Grupo Cana',
  peerGroup: 'MILLS',
  sector: 'Sugar',
};
const rated = (issuer, grade, agency = 'ONE', date = '2024-01-02') =>
  ratingFact({ issuer, grade, agency, date });

describe('the last spread', () => {
  it("is over its own day's curve, and lasts 15 business days", () => {
    const price = priced(marketWith([rateAt('ANBIMA', 'DEB', daysAgo(15), 2)]));
    expectSpread(price, 2);
    expect(price).toMatchObject({ method: 'credit-last-spread', isFallback: true });
    const late = priced(marketWith([rateAt('ANBIMA', 'DEB', daysAgo(16), 2)]));
    expect(late.priced).toBe(false);
    expect(reasonOf(late, 'credit-last-spread')).toContain('more than 15 business days old');
  });

  it('follows the PU where the rate does not give it', () => {
    const day = daysAgo(1);
    const price = priced(
      marketWith([
        rateAt('ANBIMA', 'DEB', day, 2),
        figure('ANBIMA', 'DEB', 'PRICE', day, puAt(3, day).toFixed(6)),
      ]),
    );
    expectSpread(price, 3);
    expect(price.warnings.join()).toContain('Check its terms');
  });

  it('keeps a percentage of CDI as it is', () => {
    const instruments = [
      paper('DEB', { index: 'CDI', rate: '0', indexPercent: '105', startDate: '2025-01-02' }),
    ];
    expect(
      priced(
        marketWith([figure('ANBIMA', 'DEB', 'RATE', daysAgo(3), '112')], { instruments }),
      ).rate.toFixed(),
    ).toBe('112');
  });

  it("serves an opening price on yesterday's curve", () => {
    const price = priceIn(marketWith([rateAt('ANBIMA', 'DEB', daysAgo(3), 2)]), 'DEB', TODAY, {
      basis: 'OPENING',
    });
    expect(valueOf(price)).toBeCloseTo(puAtYield(yieldAt(2, daysAgo(1))), 4);
  });
});

describe('trades', () => {
  let id = 0;
  const trade = (ago, spread, volume = 100_000, sides = undefined) => ({
    source: sides ? 'B3' : 'SND',
    key: 'DEB',
    date: daysAgo(ago),
    period: null,
    line: 1,
    qualifier: sides ? `TRADE ${++id} ${sides}` : 'TRADES',
    figures: { AVERAGE: puAt(spread, daysAgo(ago)).toFixed(6), VOLUME: String(volume) },
  });

  it('weighs the two weeks up to the last one by volume, less small days and outliers', () => {
    const price = priced(
      marketWith([
        trade(14, 1),
        trade(6, 2, 300_000),
        trade(5, 2.2),
        trade(4, 9),
        trade(3, 2.1),
        trade(2, 2.3, 500_000),
        trade(1, 2.25, 49_999),
      ]),
    );
    expectSpread(price, (2 * 3 + 2.2 + 2.1 + 2.3 * 5) / 10);
    expect(droppedBy(price)).toEqual([
      expect.stringContaining('less than R$ 50000'),
      expect.stringContaining('9 is a boxplot outlier'),
    ]);
    expect(price.explain().inputs.filter(({ field }) => field === 'AVERAGE')).toHaveLength(4);
  });

  it("warns when the registry's par is not the one that the terms give", () => {
    const percent = (100 * puAt(2)) / (1000 * 1.12 ** (du('2024-06-03', TODAY) / 252));
    const warningsAt = (value) => {
      const day = trade(0, 2);
      return priced(
        marketWith([{ ...day, figures: { ...day.figures, PAR_PERCENT: value.toFixed(2) } }]),
      ).warnings.join();
    };
    expect(warningsAt(percent)).not.toContain('Check its terms');
    expect(warningsAt(percent * 1.05)).toContain('Check its terms');
  });

  it('drops what lies beyond two standard deviations', () => {
    const market = marketWith([2, 2, 2, 2, 2, 2, 3].map((spread, ago) => trade(ago, spread)));
    const price = priced(market, [{ method: 'credit-trades', maxAge: '14 days', boxplot: null }]);
    expectSpread(price, 2);
    expect(droppedBy(price)).toEqual([expect.stringContaining('standard deviations')]);
  });

  it.each([
    [['BETWEEN', 'BETWEEN', 'WITHIN', 'BETWEEN'], 2.2],
    [['WITHIN', 'WITHIN', 'BETWEEN', 'WITHIN'], 2.2],
    [['BETWEEN', 'WITHIN', 'WITHIN', 'BETWEEN'], 2.225],
  ])('takes %j at a spread of %d, and not the daily total as well', (sides, expected) => {
    const singles = [2, 2.2, 2.3, 2.4].map((spread, index) => trade(1, spread, 20_000, sides[index]));
    expectSpread(priced(marketWith([...singles, trade(1, 2.25, 80_000)])), expected);
  });

  it.each([
    [12, 3, 'credit-pool', 3],
    [12, 1, 'credit-trades', 2],
    [10, 3, 'credit-trades', 2],
  ])('of %d business days ago, against a quote at %d, leave it to %s', (ago, quoted, method, spread) => {
    const price = priced(marketWith([trade(ago, 2), rateAt('BROKER', 'DEB', TODAY, quoted)]));
    expect(price.method).toBe(method);
    expectSpread(price, spread);
  });
});

describe('quotes', () => {
  const quote = (source, rate, qualifier = '', day = TODAY) => ({
    ...rateAt(source, 'DEB', day, 0, qualifier),
    figures: { RATE: rate },
  });
  const market = marketWith([
    quote('A', '15', 'FIRM', daysAgo(2)),
    quote('A', '16', 'FIRM'),
    quote('B', '16.2', 'CALL'),
    figure('C', 'DEB', 'PRICE', TODAY, puAtYield(17.3).toFixed(6)),
  ]);

  it('are pooled as rates, by median or mean', () => {
    expect(valueOf(priced(market))).toBeCloseTo(puAtYield(16.2), 4);
    expect(priced(market, [{ method: 'credit-pool', statistic: 'mean' }]).rate.toFixed()).toBe('16.5');
    expect(priced(market, [{ method: 'credit-pool', minQuotes: 4 }]).reason).toContain('only 3 of the 4');
  });

  it('can be only the firm ones, and the lineage has the others', () => {
    const price = priced(market, [{ method: 'credit-pool', qualifiers: ['FIRM'], maxAge: '30 days' }]);
    expect(price).toMatchObject({ source: 'A', rate: new Decimal(16) });
    expect(droppedBy(price)).toEqual([
      expect.stringContaining('counts once'),
      'it is not marked FIRM',
      'it is not marked FIRM',
    ]);
  });

  it('can keep their spread instead of their rate', () => {
    expectSpread(
      priced(marketWith([rateAt('A', 'DEB', daysAgo(4), 2)]), [
        { method: 'credit-pool', maxAge: '30 days', carry: 'spread' },
      ]),
      2,
    );
  });
});

describe('other paper', () => {
  const named = (code, terms) => ({
    ...paper(code),
    terms: {
      family: 'CREDIT_SECURITY',
      kind: 'DEBENTURE',
      issuer: 'Other',
      whyNoTerms: 'test',
      maturity: '2028-06-01',
      index: 'FIXED',
      quoting: 'YIELD',
      ...terms,
    },
  });

  it('stands in as a proxy, with a margin, even without terms of its own', () => {
    const decisions = [decision('PROXY', 'DEB', '0.25', { text: 'LIQUID' })];
    const price = priced(
      marketWith([rateAt('ANBIMA', 'LIQUID', daysAgo(2), 1.5)], {
        instruments: [paper('DEB'), named('LIQUID', {})],
        decisions,
      }),
    );
    expect(price.method).toBe('credit-proxy');
    expectSpread(price, 1.75);
    expect(price.explain().decisions).toEqual(decisions);
  });

  const between =
    (2 * du('2027-06-01', '2029-06-01') + 3 * du('2026-06-01', '2027-06-01')) /
    du('2026-06-01', '2029-06-01');
  const line = (issuer, short = 2, long = 3) => ({
    instruments: [
      paper('DEB'),
      paper('SHORT', { issuer, maturity: '2026-06-01' }),
      paper('LONG', { issuer, maturity: '2029-06-01' }),
    ],
    figures: [rateAt('ANBIMA', 'SHORT', TODAY, short), rateAt('ANBIMA', 'LONG', daysAgo(5), long)],
  });

  it("makes the issuer's curve, linear in term, however the name is spelled", () => {
    const { figures, instruments } = line('ACUCAR UNIAO SA');
    const price = priced(marketWith(figures, { instruments }));
    expectSpread(price, Number(between.toFixed(4)));
    expect(price.explain().curves.map(({ code }) => code)).toContain('ISSUER-ACUCAR-UNIAO-S-A/PRE');
    expect(price.warnings.join()).not.toContain('fall with term');
  });

  it('keeps the last spread past the end of that curve, or refuses to', () => {
    const { figures, instruments } = line('ACUCAR UNIAO SA');
    const market = marketWith(figures, {
      instruments: [...instruments, paper('FAR', { maturity: '2033-06-01' })],
    });
    expectSpread(priced(market, undefined, 'FAR'), 3, { maturity: '2033-06-01' });
    expect(priced(market, [{ method: 'credit-issuer-curve', beyond: 'refuse' }], 'FAR').reason).toContain(
      'outside the curve',
    );
  });

  it('warns of spreads that fall with term or disagree between indexes', () => {
    const { figures, instruments } = line('ACUCAR UNIAO SA', 3, 2);
    const floating = named('FLOAT', { issuer: 'acucar uniao sa', index: 'CDI', quoting: 'SPREAD' });
    const { warnings } = priced(
      marketWith([...figures, figure('ANBIMA', 'FLOAT', 'RATE', TODAY, '4')], {
        instruments: [...instruments, floating],
      }),
    );
    expect(warnings.join()).toMatch(
      /on PRE fall with term: 3 \(SHORT\), then 2 \(LONG\).*disagree between indexes/,
    );
  });

  it("reads a bank's table in percent of CDI", () => {
    const table = {
      ...rateAt('BANK', 'CURVE-ISSUER-UNIAO', TODAY, 0, '%CDI'),
      period: '2028-01-03',
      figures: { RATE: '110' },
    };
    const spread = 100 * ((1 + 1.1 * (1.14 ** (1 / 252) - 1)) ** 252 / 1.14 - 1);
    expectSpread(priced(marketWith([table], { facts: [issuerFact(UNIAO)] })), Number(spread.toFixed(4)));
  });

  it('serves peers and similar paper only when the rating is the same', () => {
    const { figures, instruments } = line('Peer');
    const withPeer = (grade) =>
      marketWith(figures, {
        instruments,
        facts: [
          issuerFact(UNIAO),
          issuerFact({ name: 'Peer', peerGroup: 'mills', sector: 'sugar' }),
          rated('UNIAO', 'AA'),
          rated('Peer', grade),
        ],
      });
    const peers = [{ method: 'credit-issuer-curve', of: 'peers', sameRating: true }];
    const similar = [{ method: 'credit-similar', maxDurationGap: 800 }];
    expectSpread(priced(withPeer('AA-'), peers), Number(between.toFixed(4)));
    expectSpread(priced(withPeer('AA-'), similar), 2);
    expect([peers, similar].map((steps) => priced(withPeer('A'), steps).priced)).toEqual([false, false]);
  });

  it('gives a rate by regression', () => {
    const days = Array.from({ length: 25 }, (_, ago) => ({
      day: daysAgo(ago),
      x: 13 + (ago % 5) / 10,
      y: 6 + (ago % 7) / 10,
    }));
    const figures = days.flatMap(({ day, x, y }) => [
      figure('ANBIMA', 'X', 'RATE', day, x.toFixed(1)),
      figure('ANBIMA', 'Y', 'RATE', day, y.toFixed(1)),
      ...(day < daysAgo(2) ? [figure('ANBIMA', 'DEB', 'RATE', day, (1 + 0.9 * x + 0.5 * y).toFixed(4))] : []),
    ]);
    const market = marketWith(figures, { decisions: [decision('PROXY', 'DEB', null, { text: 'X, Y' })] });
    expect(priced(market, [{ method: 'credit-regression' }]).rate.toFixed()).toBe('15.7');
    expect(priced(market, [{ method: 'credit-regression', minDays: 23 }]).reason).toContain(
      'only 22 of the 23',
    );
  });
});

describe('rating curves', () => {
  const curves = Object.entries({ AAA: '1', AA: '1.5', A: '2.5' }).map(([grade, spread]) =>
    figure('ANBIMA', `CURVE-CREDIT-${grade}`, 'RATE', TODAY, spread, '2030-01-02'),
  );
  const withRatings = (...ratings) => marketWith(curves, { facts: [issuerFact(UNIAO), ...ratings] });

  it("take the worst rating in force, or a chosen agency's, and a paper's before its issuer's", () => {
    const ratings = [
      rated('UNIAO', 'brAAA'),
      rated('UNIAO', 'A+(bra)', 'TWO'),
      rated('UNIAO', 'Aa3.br', 'TWO', '2025-01-02'),
      rated('UNIAO', 'A', 'TWO', '2025-03-03'),
    ];
    expectSpread(priced(withRatings(...ratings)), 1.5);
    expectSpread(
      priced(withRatings(...ratings), [
        { method: 'credit-rating-curve', agencies: ['ONE', 'TWO'], at: 'duration' },
      ]),
      1,
    );
    expectSpread(
      priced(withRatings(...ratings, ratingFact({ paper: 'DEB', agency: 'ONE', grade: 'A', date: TODAY }))),
      2.5,
    );
  });

  it('give no price on a rating that is withdrawn, too old or has no curve', () => {
    const step = { method: 'credit-rating-curve' };
    expect(
      priced(withRatings(rated('UNIAO', 'AA'), rated('UNIAO', null, 'ONE', '2025-01-02')), [step]).reason,
    ).toContain('has no rating');
    expect(
      priced(withRatings(rated('UNIAO', 'AA')), [{ ...step, maxRatingAge: '12 months' }]).reason,
    ).toContain('more than 12 months old');
    expect(priced(withRatings(rated('UNIAO', 'BBB')), [step]).reason).toContain('no CREDIT-BBB curve');
  });

  it('are shared out for one peer group', () => {
    const steps = [
      { method: 'credit-rating-curve', peerGroup: 'MILLS', grades: ['AAA'], curve: 'BEST' },
      { method: 'credit-rating-curve' },
    ];
    const policy = policyWith(steps, {
      curves: { ...STANDARD.curves, BEST: [{ method: 'curve-share', of: 'CREDIT-AAA', percent: 40 }] },
    });
    expectSpread(priceIn(withRatings(rated('UNIAO', 'AAA')), 'DEB', TODAY, { policy }), 0.4);
    expectSpread(priceIn(withRatings(rated('UNIAO', 'AA')), 'DEB', TODAY, { policy }), 1.5);
  });
});

describe('what was paid for it', () => {
  it('gives the issue spread for 120 days', () => {
    const terms = { startDate: '2025-01-02' };
    const price = priced(marketWith([], { instruments: [paper('DEB', terms)] }));
    expectSpread(price, Number((100 * (1.12 / 1.13 - 1)).toFixed(4)), terms);
    expect(reasonOf(priced(marketWith()), 'credit-issue-spread')).toContain('more than 120 days ago');
  });

  it('is par in the opening quota of its first day, whatever that day does to the curve', () => {
    const market = marketWith([], { instruments: [paper('DEB', { startDate: TODAY })] });
    expect(valueOf(priceIn(market, 'DEB', TODAY, { basis: 'OPENING' }))).toBeCloseTo(1000, 2);
  });

  it('makes no fallback of the step after a lock-up', () => {
    const steps = [
      { method: 'credit-issue-spread', maxAge: '90 days', lockUp: true },
      { method: 'credit-pool' },
    ];
    expect(priced(marketWith([rateAt('A', 'DEB', TODAY, 2)]), steps)).toMatchObject({
      method: 'credit-pool',
      isFallback: false,
    });
  });

  it("gives the spread of the last purchase, of the paper or of its issuer's", () => {
    const bought = (ago, spread) => ({
      date: daysAgo(ago),
      price: new Decimal(puAt(spread, daysAgo(ago)).toFixed(6)),
    });
    const market = marketWith([], {
      instruments: [paper('DEB'), paper('TWIN')],
      answers: [answer(LAST_PURCHASE, ({ code }) => (code === 'DEB' ? bought(9, 2) : bought(3, 2.5)))],
    });
    const step = { method: 'credit-last-purchase', maxAge: '10 business days' };
    expectSpread(priced(market, [step]), 2);
    expectSpread(priced(market, [{ ...step, of: 'issuer' }]), 2.5);
    expect(priced(market, [{ ...step, maxAge: '8 business days' }]).priced).toBe(false);
  });
});

describe("the committee's spread", () => {
  const decided = (decisions, instruments = [paper('DEB')]) =>
    marketWith([rateAt('ANBIMA', 'DEB', TODAY, 2)], { decisions, instruments, facts: [issuerFact(UNIAO)] });
  const [group, issuer, own] = [
    decision('SPREAD', 'GROUP:GRUPO CANA', '5'),
    decision('SPREAD', 'ISSUER:AÇÚCAR UNIÃO SA', '4'),
    decision('SPREAD', 'DEB', '1'),
  ];

  it("comes first: the paper's, else the issuer's, else the group's", () => {
    expectSpread(priced(decided([group])), 5);
    expectSpread(priced(decided([group, issuer])), 4);
    expectSpread(priced(decided([group, issuer, own])), 1);
    expect(priced(decided([group, own, decision('RATE', 'DEB', '18')]))).toMatchObject({
      rate: new Decimal(18),
      source: 'COMMITTEE',
      isFallback: false,
    });
    expect(priced(decided([])).isFallback).toBe(false);
  });

  it('is linear in business days between its terms', () => {
    const curve = [
      decision('SPREAD', 'PEERS:MILLS', '3', { term: '2026-06-01' }),
      decision('SPREAD', 'PEERS:MILLS', '4', { term: '2029-06-01' }),
    ];
    expectSpread(
      priced(decided(curve)),
      Number((3 + du('2026-06-01', '2027-06-01') / du('2026-06-01', '2029-06-01')).toFixed(4)),
    );
  });

  it("leaves an issuer's spread off paper with daily liquidity", () => {
    expect(priced(decided([issuer], [paper('DEB', { redeemable: true })])).source).not.toBe('COMMITTEE');
  });

  it('can overrule ANBIMA only when wider, and can grow stale', () => {
    const steps = [
      { method: 'credit-committee', onlyIfWiderThan: 'ANBIMA' },
      { method: 'credit-rate', source: 'ANBIMA' },
    ];
    expectSpread(priced(decided([own]), steps), 2);
    expectSpread(priced(decided([issuer]), steps), 4);
    expect(priced(decided([own]), [{ method: 'credit-committee', maxAge: '7 days' }]).reason).toContain(
      'more than 7 days old',
    );
  });
});
