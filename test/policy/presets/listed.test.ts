import { describe, expect, it } from 'vitest';
import { calendarAsOf } from '../../../src/calendar/calendar.js';
import { appraisalOf } from '../../../src/instruments/alternatives/appraisal.js';
import { offshoreSecurityTerms } from '../../../src/instruments/alternatives/offshore-security.js';
import { APPRAISALS } from '../../../src/pricing/alternatives/appraisals.js';
import { LISTING_DETAILS } from '../../../src/pricing/listed/details.js';
import { instrument, withDecimals } from '../../alternatives/support.js';
import { listed } from '../../support/market.js';
import {
  asSourcesGo,
  b3,
  by,
  calendarDaysAgo,
  call,
  daysAgo,
  decision,
  du,
  from,
  outcome,
  TODAY,
  under,
} from './support.js';

const sessionsAgo = (count) => calendarAsOf('EXCHANGE', TODAY).addBusinessDays(TODAY, -count);
const details = (body) => [LISTING_DETAILS.fact('X', '2000-01-01', { thinlyTraded: false, ...body })];
const ABROAD = instrument('US', offshoreSecurityTerms('US', { kind: 'SHARE', currency: 'USD' }));

const found = (preset, kind, figures, facts = [], decisions = []) =>
  outcome(
    under(preset, 'X', figures, {
      instruments: [listed('X', kind), listed('SHARE'), listed('FUND', 'ETF'), ABROAD],
      facts,
      decisions,
    }),
  );
const order = (preset, kind, sources, facts = []) =>
  asSourcesGo(sources, (figures) => found(preset, kind, figures, facts));
const close = (value, day = TODAY) => b3('X', 'CLOSE', value, day);
const vendor = (source, value) => from(source, 'X', 'CLOSE', value);
const BOOK = [b3('X', 'BID', 11), b3('X', 'ASK', 13)];

describe('a share with no trade', () => {
  it('modal: the last close for 10 sessions, the mid, vendors, the desk', () => {
    expect(
      order('modal', 'SHARE', [
        close(10, sessionsAgo(10)),
        [close(9, sessionsAgo(11)), ...BOOK],
        vendor('REUTERS', 14),
        vendor('DESK', 15),
      ]),
    ).toEqual([
      by('last-close', 10),
      by('bid-ask-mid', 12),
      by('vendor-quote', 14),
      by('vendor-quote', 15),
      'none',
    ]);
  });

  it.each(['sicredi', 'azumi'])('%s: the last close, however old', (preset) => {
    expect(found(preset, 'SHARE', [close(10, '2023-01-02'), ...BOOK])).toBe(by('last-close', 10));
  });

  it('sicredi puts the fallback first for a listing marked as thinly traded', () => {
    const figures = [
      close(10),
      b3('X', 'REFERENCE', 10),
      from('CVM', 'X', 'QUOTA', 11),
      b3('SHARE', 'CLOSE', 12),
    ];
    const each = (thinlyTraded) =>
      ['SHARE', 'LISTED_FUND', 'BDR'].map((kind) =>
        found(
          'sicredi',
          kind,
          figures,
          details({ thinlyTraded, underlying: 'SHARE', underlyingPerUnit: '1' }),
        ),
      );
    expect(each(false)).toEqual([by('close', 10), by('close', 10), by('reference-price', 10)]);
    expect(each(true)).toEqual([
      by('last-close', 10),
      by('administrator-quota', 11),
      by('underlying-price', 12),
    ]);
  });

  it('ubs: the last close, vendors, the committee', () => {
    expect(
      order('ubs', 'SHARE', [
        close(10, sessionsAgo(30)),
        [close(9, sessionsAgo(31)), vendor('BROADCAST', 11)],
        vendor('BLOOMBERG', 12),
      ]),
    ).toEqual([by('last-close', 10), by('vendor-quote', 11), by('vendor-quote', 12), 'none']);
    expect(found('ubs', 'SHARE', [], [], [decision('PRICE', 'X', 8)])).toBe(by('committee-price', 8));
  });

  it.each([
    ['COST', 'cost-less-impairment'],
    ['BOOK_VALUE', 'book-value'],
    ['REPORT', 'fair-value'],
  ])('fl: the last close for 90 days, then %s', (technique, method) => {
    const day = '2025-01-02';
    const input = {
      technique,
      amount: '7000',
      units: '1000',
      baseDate: day,
      effectiveFrom: day,
      appraiser: 'A',
    };
    const facts = [APPRAISALS.fact('X', day, appraisalOf(withDecimals(input)))];
    expect([90, 91].map((days) => found('fl', 'SHARE', [close(10, calendarDaysAgo(days))], facts))).toEqual([
      by('last-close', 10),
      by(method, 7),
    ]);
  });

  it('fl: at the last, a regression on the assets that the committee names', () => {
    const past = Array.from({ length: 20 }, (_, index) => [
      close(5 + 2 * index, daysAgo(70 + index)),
      b3('IBOV', 'LEVEL', 100 + index, daysAgo(70 + index)),
    ]).flat();
    const at = (level) =>
      found(
        'fl',
        'SHARE',
        [...past, b3('IBOV', 'LEVEL', level)],
        [],
        [decision('PROXY', 'X', null, { text: 'IBOV' })],
      );
    expect([at(130), at(90)]).toEqual([by('regression', 65), 'none']);
  });
});

it.each([
  ['modal', sessionsAgo(30), sessionsAgo(31)],
  ['sicredi', '2025-02-04', '2025-02-03'],
  ['ubs', sessionsAgo(30), sessionsAgo(31)],
  ['azumi', '2024-11-11', '2024-11-08'],
  ['fl', '2024-11-11', '2024-11-08'],
])(
  "%s keeps a listed fund's close of %s, and leaves that of %s for the administrator's quota",
  (preset, ...days) => {
    expect(
      days.map((day) => found(preset, 'LISTED_FUND', [close(10, day), from('CVM', 'X', 'QUOTA', 11)])),
    ).toEqual([by('last-close', 10), by('administrator-quota', 11)]);
  },
);

describe('a right with no trade', () => {
  const terms = {
    underlying: 'SHARE',
    strike: '18',
    expiry: '2025-06-02',
    sharesBefore: '300',
    sharesIssued: '100',
  };
  const figures = ['SHARE', 'FUND'].flatMap((code) => [
    b3(code, 'CLOSE', 20),
    b3(`VOL-${code}`, 'VOLATILITY', 30),
  ]);
  const CALL = call(20, 18, du(TODAY, terms.expiry) / 252, 14, 30);
  const old = close(1, daysAgo(3));

  it.each([
    ['modal', 'SHARE', [old], by('right-call', 0.75 * CALL)],
    ['modal', 'FUND', [old], by('right-intrinsic', 1.5)],
    ['sicredi', 'SHARE', [old], by('last-close', 1)],
    ['sicredi', 'SHARE', [], by('right-call', CALL)],
    ['ubs', 'SHARE', [old], by('right-call', CALL)],
    ['azumi', 'SHARE', [old], by('right-call', CALL)],
    ['fl', 'SHARE', [old], by('right-intrinsic', 2)],
  ])('%s, on a %s (%#)', (preset, underlying, more, expected) => {
    expect(found(preset, 'RIGHT', [...figures, ...more], details({ ...terms, underlying }))).toBe(expected);
  });
});

describe('a BDR', () => {
  const facts = details({ underlying: 'US', underlyingPerUnit: '0.1' });
  const reference = b3('X', 'REFERENCE', 11);
  const share = [
    from('VENDOR', 'US', 'CLOSE', 30),
    from('BCB', 'PTAX-USD', 'ASK', 5),
    b3('SPOT-USD-CLEAN', 'PRICE', 5),
  ];

  it("modal: the close, B3's reference, the mid, vendors", () => {
    expect(
      order('modal', 'BDR', [close(10), reference, BOOK, vendor('BLOOMBERG', 13), share], facts),
    ).toEqual([
      by('close', 10),
      by('reference-price', 11),
      by('bid-ask-mid', 12),
      by('vendor-quote', 13),
      'none',
      'none',
    ]);
  });

  it.each(['sicredi', 'azumi'])("%s: B3's reference, the foreign share", (preset) => {
    expect(order(preset, 'BDR', [reference, share, close(10)], facts)).toEqual([
      by('reference-price', 11),
      by('underlying-price', 15),
      'none',
      'none',
    ]);
  });

  it("ubs: B3's reference, the last one, vendors", () => {
    const last = (value, ago) => b3('X', 'REFERENCE', value, sessionsAgo(ago));
    expect(
      order('ubs', 'BDR', [reference, last(12, 30), [last(9, 31), vendor('REUTERS', 13)]], facts),
    ).toEqual([by('reference-price', 11), by('reference-price', 12), by('vendor-quote', 13), 'none']);
  });
});

describe('the dollar for foreign assets', () => {
  const rates = {
    ptax: [from('BCB', 'PTAX-USD', 'ASK', 5)],
    spot: [b3('SPOT-USD', 'PRICE', 5.1)],
    clean: [b3('SPOT-USD-CLEAN', 'PRICE', 5.2)],
    casado: [b3('DOLH25', 'SETTLEMENT', 5320), from('BLOOMBERG', 'CASADO', 'RATE', 20)],
  };

  it.each([
    ['standard', '', 5],
    ['modal', '', 5],
    ['sicredi', '', 5],
    ['ubs', '', 5.1],
    ['ubs', 'spot', 5.3],
    ['azumi', '', 5.2],
    ['fl', '', 5],
  ])('under %s, lacking "%s", is %d', (preset, lacking, expected) => {
    const figures = Object.entries(rates).flatMap(([name, own]) => (name === lacking ? [] : own));
    expect(
      outcome(under(preset, 'US', [from('VENDOR', 'US', 'CLOSE', 1), ...figures], { instruments: [ABROAD] })),
    ).toBe(by('vendor-quote', expected));
  });
});
