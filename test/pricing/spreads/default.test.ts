import { describe, expect, it } from 'vitest';
import { addDays } from '../../../src/calendar/day.js';
import { defaultStatusFact, overdueBandsFact } from '../../../src/market/issuers/defaults.js';
import { issuerFact } from '../../../src/market/issuers/issuer.js';
import { Decimal } from '../../../src/math/decimal.js';
import { STANDARD } from '../../../src/policy/presets/standard.js';
import { priceOf } from '../../../src/policy/waterfall.js';
import { priceIn } from '../../support/market.js';
import { daysAgo, decision, du, marketWith, paper, priced, puAt, rateAt, TODAY, valueOf } from './support.js';

const PAPERS = [
  paper('DEB'),
  paper('SIBLING', { issuer: 'ACUCAR UNIAO S.A.' }),
  paper('COUSIN', { issuer: 'Cousin' }),
  paper('DUE', { maturity: daysAgo(2), issuer: 'Late' }),
];
const RATES = PAPERS.flatMap(({ code }) => [0, 3, 7].map((ago) => rateAt('ANBIMA', code, daysAgo(ago), 2)));
const status = (more, code = 'DEB') =>
  defaultStatusFact({ paper: code, from: daysAgo(2), reason: 'test', ...more });
const market = (facts = [], decisions = []) => marketWith(RATES, { instruments: PAPERS, facts, decisions });
const percentOff = ({ provision, grossValue }) =>
  provision ? Number(provision.div(grossValue).times(100).toFixed(4)) : 0;

describe('paper in default', () => {
  it('keeps the price of the day on which it was frozen, until it is cured', () => {
    const frozen = status({ frozenOn: daysAgo(3) });
    const price = priced(market([frozen]));
    expect(valueOf(price)).toBeCloseTo(puAt(2, daysAgo(3)), 4);
    expect(price.explain().parts).toMatchObject([{ role: 'frozen price' }]);
    expect(valueOf(priced(market([frozen, status({ from: TODAY })])))).toBeCloseTo(puAt(2), 4);
    expect(valueOf(priced(market([status({ frozenOn: daysAgo(4), frozenPrice: new Decimal(870) })])))).toBe(
      870,
    );
    expect(priced(market([status({ frozenOn: '2024-07-01' })]), [{ method: 'credit-default' }]).priced).toBe(
      false,
    );
  });

  it.each([
    ['MARKET', puAt(2)],
    ['FROZEN', puAt(2, daysAgo(7))],
    ['PAR', 1000 * 1.12 ** (du('2024-06-03', TODAY) / 252)],
  ])('is provided for on %s, with the gross price apart', (text, gross) => {
    const price = priced(market([], [decision('PROVISION', 'DEB', '30', { text })]));
    expect(price.grossValue.toNumber()).toBeCloseTo(gross, 4);
    expect(valueOf(price)).toBeCloseTo(0.7 * gross, 4);
    expect(price.value.plus(price.provision)).toEqual(price.grossValue);
  });

  it('has no price under a provision on an unknown base', () => {
    expect(priced(market([], [decision('PROVISION', 'DEB', '30', { text: 'FACE' })])).reason).toContain(
      'none of FROZEN, MARKET, PAR',
    );
  });

  it('moves through the customary bands', () => {
    const days = [14, 15, 30, 31, 60, 61, 90, 91, 120, 121, 150, 151, 180, 181];
    const percents = days.map((late) =>
      percentOff(priced(market([status({ overdueSince: addDays(TODAY, -late) })]))),
    );
    expect(percents).toEqual([0.5, 1, 1, 3, 3, 10, 10, 30, 30, 50, 50, 70, 70, 100]);
  });

  it("takes a recorded table before the policy's, and the committee before either", () => {
    const facts = [
      status({ overdueSince: '2025-01-02' }),
      overdueBandsFact([{ fromDays: 10, percent: new Decimal(45) }], '2025-01-01'),
    ];
    expect(percentOff(priced(market(facts)))).toBe(45);
    expect(percentOff(priced(market(facts, [decision('PROVISION', 'DEB', '20')])))).toBe(20);
  });

  it('is still priced after a maturity that it did not pay', () => {
    expect(priced(market(), undefined, 'DUE').priced).toBe(false);
    const price = priced(market([status({ overdueSince: daysAgo(2) }, 'DUE')]), undefined, 'DUE');
    expect(valueOf(price)).toBeCloseTo(0.995 * puAt(2, daysAgo(3), { maturity: daysAgo(2) }), 4);
  });
});

describe("a debtor's provision", () => {
  const thirty = [decision('PROVISION', 'DEB', '30')];

  it('drags its other paper, unless that is exempt', () => {
    const sibling = (facts, decisions) => percentOff(priced(market(facts, decisions), undefined, 'SIBLING'));
    expect(sibling([], thirty)).toBe(30);
    expect(sibling([status({ overdueSince: '2025-01-02' })], [])).toBe(3);
    expect(sibling([], [decision('PROVISION', 'ISSUER:ACUCAR UNIAO SA', '12')])).toBe(12);
    expect(sibling([status({ exempt: true }, 'SIBLING')], thirty)).toBe(0);
  });

  it('reaches lots held to maturity', () => {
    const lot = { purchaseDate: '2025-01-02', purchasePrice: new Decimal(1000), heldToMaturity: true };
    expect(
      percentOff(
        priceOf(market([], thirty), 'SIBLING', { policy: STANDARD, date: TODAY, basis: 'CLOSING' }, lot),
      ),
    ).toBe(30);
  });

  it('reaches its group only where the policy says so', () => {
    const group = market(
      ['Cousin', 'Açúcar União SA'].map((name) => issuerFact({ name, group: 'Cana' })),
      thirty,
    );
    const policy = {
      ...STANDARD,
      code: 'wide',
      adjustments: [{ method: 'credit-provision', drag: 'group' }],
    };
    expect(percentOff(priceIn(group, 'COUSIN', TODAY))).toBe(0);
    expect(percentOff(priceIn(group, 'COUSIN', TODAY, { policy }))).toBe(30);
  });
});
