import { describe, expect, it } from 'vitest';
import { namedPaper } from '../../../src/instruments/credit/terms.js';
import { Decimal } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { priceOf } from '../../../src/policy/waterfall.js';
import { figure, marketOf } from '../../support/market.js';
import { cdi, decided, flatCurve, registered, years } from './support.js';

const DAY = '2026-01-02';
const LEFT = years(DAY, '2027-01-04');
const AT_MATURITY = 1100 * 1.1 ** LEFT;
const PRE = flatCurve('PRE', DAY, '12');

function price(
  terms,
  { figures = [], decisions = [], steps = {}, date = DAY, basis = 'CLOSING', lot = undefined } = {},
) {
  const instrument = terms.code ? terms : registered(terms);
  const policy = { ...STANDARD, steps: { ...STANDARD.steps, ...steps } };
  return priceOf(
    marketOf(figures, { instruments: [instrument], decisions }),
    instrument.code,
    { policy, date, basis },
    lot,
  );
}
const valueOf = (terms, options = {}) => {
  const result = price(terms, options);
  return result.priced ? result.value.toNumber() : result.reason;
};
const anbima = (field, value, date = DAY) => figure('ANBIMA', 'PAPER', field, date, value);
const record = (figures, date = DAY) => ({
  source: 'ANBIMA',
  key: 'PAPER',
  date,
  period: null,
  qualifier: '',
  figures,
  line: 1,
});

describe("ANBIMA's figures", () => {
  const ours = AT_MATURITY / 1.15 ** LEFT;

  it('give a price from the rate, with each flow in the lineage', () => {
    const result = price({ interestDates: ['2026-07-02'] }, { figures: [anbima('RATE', '15')] });
    expect(result).toMatchObject({ method: 'credit-rate', isFallback: false, source: 'ANBIMA' });
    const { cashFlows } = result.explain();
    expect(cashFlows.map(({ date }) => date)).toEqual(['2026-07-02', '2027-01-04']);
    expect(cashFlows[0].presentValue.plus(cashFlows[1].presentValue).toNumber()).toBeCloseTo(
      result.value.toNumber(),
      5,
    );
  });

  it('yield to the PU, and say so, only past 1e-6', () => {
    const at = (factor) =>
      price({}, { figures: [record({ RATE: '15', PRICE: (ours * factor).toFixed(6) })] });
    expect(at(1 + 9e-7)).toMatchObject({ method: 'credit-rate', warnings: [] });
    expect(at(1 + 11e-7)).toMatchObject({
      method: 'credit-pu',
      isFallback: true,
      warnings: [expect.stringContaining('differs from the PU')],
    });
  });

  it('price a paper with no terms at its PU, and say so', () => {
    const paper = namedPaper('PAPER', { kind: 'DEBENTURE', issuer: 'Exemplo', maturity: null });
    const result = price(paper, { figures: [record({ RATE: '15', PRICE: '987.6' })] });
    expect(result.value.toFixed()).toBe('987.6');
    expect(result.warnings.join()).toContain(
      "priced at ANBIMA's PU, unchecked, since its terms are not registered",
    );
  });

  it("open on yesterday's rate, from the level of its PU when the terms miss it", () => {
    const opening = (PRICE) => ({
      figures: [record({ RATE: '15', PRICE })],
      date: '2026-01-05',
      basis: 'OPENING',
    });
    expect(valueOf({}, opening(ours.toFixed(6)))).toBeCloseTo(ours * 1.15 ** (1 / 252), 5);
    expect(valueOf({}, opening('1200'))).toBeCloseTo(1200 * 1.15 ** (1 / 252), 5);
    expect(price({}, opening('1200')).warnings.join()).toContain('Check its terms');
  });

  it('carry the last PU only where a policy says so', () => {
    const options = { figures: [anbima('PRICE', '990')], date: '2026-01-06' };
    const within = (maxAge) => ({
      ...options,
      steps: { BANK_PAPER: [{ method: 'credit-pu', source: 'ANBIMA', maxAge }] },
    });
    expect(valueOf({}, within('2 business days'))).toBe(990);
    expect(valueOf({}, within('1 business day'))).toContain('more than 1 business day old');
  });

  it('give no price at maturity', () => {
    expect(valueOf({}, { date: '2027-01-04' })).toBe('it matured on 2027-01-04');
  });
});

describe('a right to redeem', () => {
  it('holds clause S at par, whatever the market says', () => {
    expect(valueOf({ redeemable: true }, { figures: [anbima('RATE', '15')] })).toBeCloseTo(1100, 5);
    expect(
      valueOf({ kind: 'RDB' }, { steps: { BANK_PAPER: [{ method: 'contract-rate', kinds: ['RDB'] }] } }),
    ).toBeCloseTo(1100, 5);
  });

  it("accrues from the start at the day's buy-back rate", () => {
    const buyBacks = [
      { from: '2025-01-02', rate: '7' },
      { from: DAY, rate: '8' },
      { from: '2026-06-01', rate: '9' },
    ];
    expect(valueOf({ buyBacks })).toBeCloseTo(1080, 5);
    expect(valueOf({ buyBacks: [{ from: DAY, percentOfPar: '98' }] })).toBeCloseTo(1078, 5);
    expect(valueOf({ buyBacks: [{ from: DAY, price: '1050' }] })).toBe(1050);
    expect(price({ buyBacks: buyBacks.slice(2) }, { figures: [anbima('RATE', '15')] }).method).toBe(
      'credit-rate',
    );
  });
});

describe('a lot held to maturity', () => {
  const lot = { purchaseDate: '2025-01-02', purchasePrice: new Decimal(900), heldToMaturity: true };
  const share = 1 / (1 + LEFT);

  it('grows from its cost to its redemption, or follows the issue curve', () => {
    expect(valueOf({}, { lot, figures: [anbima('RATE', '30')] })).toBeCloseTo(
      900 * (AT_MATURITY / 900) ** share,
      4,
    );
    expect(
      valueOf({}, { lot, steps: { BANK_PAPER: [{ method: 'held-to-maturity', curve: 'ISSUE' }] } }),
    ).toBeCloseTo(1100, 5);
  });

  it('needs no curve when it floats', () => {
    const expected = 1100 * 1.00044982 ** 252 * 0.9 ** (1 - share);
    expect(valueOf({ index: 'CDI' }, { lot, figures: cdi('12', '2024-12-31', DAY) })).toBeCloseTo(
      expected,
      4,
    );
  });

  it('can be a federal bond', () => {
    const steps = { FEDERAL_BOND: [{ method: 'federal-held-to-maturity' }] };
    const policy = { ...STANDARD, steps: { ...STANDARD.steps, ...steps } };
    const { value } = priceOf(marketOf([]), 'LTN-2027-01-01', { policy, date: DAY, basis: 'CLOSING' }, lot);
    expect(value.toNumber()).toBeCloseTo(900 * (1000 / 900) ** share, 4);
  });
});

/** A committee's spread as the only source, behind the steps under test. */
const SPREAD_ONLY = { method: 'discounted-accrual', discount: 'SPREAD' };

describe('a callable paper', () => {
  const terms = { kind: 'LFS', callDates: ['2026-04-02', '2026-07-02'] };
  const to = (end, spread) => 1100 / (1 + spread / 100) ** years(DAY, end);
  const options = (step, spread, more = []) => ({
    steps: { BANK_PAPER: [step, SPREAD_ONLY] },
    decisions: [decided('SPREAD', 'PAPER', spread), ...more],
  });
  const chance = (percent, call) => decided('CALL_PROBABILITY', 'PAPER', percent, call);
  const WEIGHTED = { method: 'weighted-calls' };

  it('is weighted by its call probabilities', () => {
    expect(
      valueOf(terms, options(WEIGHTED, 2, [chance(50, '2026-04-02'), chance(30, '2026-07-02')])),
    ).toBeCloseTo(0.5 * to('2026-04-02', 2) + 0.3 * to('2026-07-02', 2) + 0.2 * to('2027-01-04', 2), 4);
    expect(
      price(
        terms,
        options(WEIGHTED, 2, [chance(80, '2026-04-02'), chance(30, '2026-07-02')]),
      ).warnings.join(),
    ).toContain('add up to 110%');
    expect(price(terms, options(WEIGHTED, 2, [chance(80, '2026-04-03')])).warnings.join()).toContain(
      'none of its call dates',
    );
  });

  it('ends at its first call only when at or above par', () => {
    expect(valueOf(terms, options({ method: 'first-call' }, -2))).toBeCloseTo(to('2026-04-02', -2), 4);
    expect(valueOf(terms, options({ method: 'first-call' }, 2))).toBeCloseTo(to('2027-01-04', 2), 4);
    const quoted = {
      ...options({ method: 'first-call', belowPar: 'PERCENT_OF_PAR' }, 2),
      figures: [figure('BROKER', 'PAPER', 'PAR_PERCENT', DAY, '90')],
    };
    expect(valueOf(terms, quoted)).toBeCloseTo(990, 4);
  });

  it("finds its issuer's spread through the standard policy", () => {
    const at = (spread, more = []) =>
      price(terms, { figures: PRE, decisions: [decided('SPREAD', 'ISSUER:BANCO-EXEMPLO', spread), ...more] });
    const discounted = (end, spread) => 1100 * (1.1 / (1.12 * (1 + spread / 100))) ** years(DAY, end);
    expect(at(-5).value.toNumber()).toBeCloseTo(discounted('2026-04-02', -5), 4);
    expect(at(2).value.toNumber()).toBeCloseTo(discounted('2027-01-04', 2), 4);
    expect(at(2, [chance(100, '2026-07-02')]).value.toNumber()).toBeCloseTo(discounted('2026-07-02', 2), 4);
  });

  it('is worth its coupon over its yield when perpetual', () => {
    const perpetual = {
      kind: 'LFSC',
      maturity: null,
      perpetual: true,
      dayCount: 'THIRTY_360',
      interestRule: { first: DAY, everyMonths: 12 },
    };
    expect(valueOf(perpetual, { figures: [anbima('RATE', '20')] })).toBeCloseTo(500, 4);
  });
});

describe('a repo', () => {
  const repo = (more) => ({ kind: 'REPO', repo: { collateral: 'PUBLIC', ...more } });
  const onPre = AT_MATURITY / 1.12 ** LEFT;
  const asDeposit = 1100 / 1.02 ** LEFT;
  const options = (parameters = {}, more = []) => ({
    figures: PRE,
    steps: { BANK_PAPER: [SPREAD_ONLY], REPO: [{ method: 'term-repo', ...parameters }] },
    decisions: [decided('SPREAD', 'ISSUER:BANCO-EXEMPLO', 2), ...more],
  });

  it('is at its own rate overnight, and on PRE for longer', () => {
    expect(price({ ...repo({}), startDate: DAY, maturity: '2026-01-05' })).toMatchObject({
      method: 'contract-rate',
      value: new Decimal(1000),
    });
    expect(valueOf(repo({}), { figures: PRE })).toBeCloseTo(onPre, 5);
  });

  it("takes the counterparty's spread on what public collateral does not cover", () => {
    expect(valueOf(repo({ collateral: 'PRIVATE' }), options())).toBeCloseTo(asDeposit, 4);
    expect(valueOf(repo({ coveredPercent: '75' }), options())).toBeCloseTo(
      0.75 * onPre + 0.25 * asDeposit,
      4,
    );
    expect(valueOf(repo({}), options({ ignoreCollateral: true }))).toBeCloseTo(asDeposit, 4);
  });

  it("finds the counterparty's spread through the standard policy", () => {
    const standard = { ...options(), steps: {} };
    expect(valueOf(repo({ collateral: 'PRIVATE' }), standard)).toBeCloseTo(onPre / 1.02 ** LEFT, 4);
    expect(valueOf(repo({}), standard)).toBeCloseTo(onPre, 4);
  });

  it('takes a liquidity premium, but not when the fund borrows', () => {
    expect(valueOf(repo({}), options({ liquidityPremium: 0.1 }))).toBeCloseTo(onPre / 1.001 ** LEFT, 5);
    expect(
      valueOf(
        repo({}),
        options({ liquidityPremium: 'COMMITTEE' }, [decided('SPREAD', 'REPO:LIQUIDITY', 0.1)]),
      ),
    ).toBeCloseTo(onPre / 1.001 ** LEFT, 5);
    expect(
      valueOf(repo({ collateral: 'PRIVATE', borrowing: true }), options({ liquidityPremium: 0.1 })),
    ).toBeCloseTo(onPre, 5);
  });
});

describe('other special terms', () => {
  const trade = (date, AVERAGE, VOLUME) => ({
    ...record({ AVERAGE, VOLUME }, date),
    source: 'SND',
    qualifier: 'TRADES',
  });
  const perpetual = { kind: 'DEBENTURE', index: 'NONE', rate: '0', maturity: null, perpetual: true };

  it('price a perpetual debenture by its trades, for 90 days', () => {
    const figures = [trade('2025-12-29', '30', '9000'), trade('2025-12-30', '34', '3400')];
    const mean = {
      PERPETUAL_DEBENTURE: [{ method: 'credit-traded-price', maxAge: '90 days', businessDays: 5 }],
    };
    expect(valueOf(perpetual, { figures })).toBe(34);
    expect(valueOf(perpetual, { figures, steps: mean })).toBe(31);
    expect(valueOf(perpetual, { figures, date: '2026-03-31' })).toContain('more than 90 days old');
  });

  it('hold unindexed paper at its issue price less amortisations', () => {
    expect(
      valueOf({
        kind: 'CRI',
        index: 'NONE',
        rate: '0',
        prepayments: [{ date: '2025-06-02', percent: '15' }],
      }),
    ).toBe(850);
  });

  it('discount a credit-linked note on both CDS', () => {
    const figures = [...PRE, ...flatCurve('CDS-BANK', DAY, '1'), ...flatCurve('CDS-BRAZIL', DAY, '1.5')];
    expect(
      valueOf({ kind: 'CLN', creditLink: { issuer: 'bank', reference: 'brazil' } }, { figures }),
    ).toBeCloseTo(AT_MATURITY / (1.12 * 1.025) ** LEFT, 5);
  });

  it("discount an NTN-A3 on the dollar coupon plus the committee's spread", () => {
    const terms = {
      kind: 'NTN_A3',
      index: 'CURRENCY',
      currency: 'USD',
      initialFixing: '2',
      rate: '6',
      dayCount: 'THIRTY_360',
      compounding: 'LINEAR',
      maturity: '2026-10-15',
      interestRule: { first: '2025-04-15', everyMonths: 6 },
    };
    const figures = [figure('BCB', 'PTAX-USD', 'ASK', '2025-12-31', '5.5'), ...flatCurve('USD', DAY, '5')];
    expect(valueOf(terms, { figures })).toContain('the committee has set no spread');
    expect(valueOf(terms, { figures, decisions: [decided('SPREAD', 'PAPER', 0.5)] })).toBeCloseTo(
      2750 * (0.03 / (1 + (0.055 * 103) / 360) + 1.03 / (1 + (0.055 * 286) / 360)),
      5,
    );
  });

  it("take a committee's discount once, from an accrual in calendar days", () => {
    const options = {
      steps: {
        BANK_PAPER: [{ method: 'discounted-accrual', accrual: 'CALENDAR_DAYS', discount: 'HAIRCUT' }],
      },
      decisions: [decided('HAIRCUT', 'ISSUER:BANCO-EXEMPLO', 3)],
    };
    const net = (result) => result.value.toNumber();
    expect(net(price({}, { ...options, date: '2025-04-02' }))).toBeCloseTo(970 * 1.1 ** (90 / 365), 4);
    const figures = [
      ...cdi('12', '2025-01-02', '2025-01-06'),
      ...flatCurve('PRE', '2025-01-03', '13'),
      ...flatCurve('PRE', '2025-01-06', '14'),
    ];
    expect(net(price({ index: 'CDI', rate: '0' }, { ...options, figures, date: '2025-01-06' }))).toBeCloseTo(
      970 * 1.13 ** (1 / 360) * 1.14 ** (3 / 360),
      4,
    );
  });
});
