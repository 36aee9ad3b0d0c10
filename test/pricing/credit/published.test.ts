import { describe, expect, it } from 'vitest';
import { Decimal } from '../../../src/math/decimal.js';
import { parOf, priceAtRate, resolvePaper } from '../../../src/pricing/credit/engine.js';
import { figure, marketOf, priceIn, readAll } from '../../support/market.js';
import { noReference, referenceBytes, referenceRows, referenceSeries } from '../../support/reference.js';
import { registered } from './support.js';

describe.skipIf(noReference)('published figures', () => {
  it("gives ANBIMA's PU and percent of par for 191 debentures, from terms and rate alone", () => {
    const cases = JSON.parse(referenceBytes('cases/debentures.json').toString());
    const di1 = referenceRows('cases/futures-settlements.csv')
      .filter(({ date, contract }) => date === '2021-04-20' && contract.startsWith('DI1'))
      .map(({ date, contract, settlement }) => figure('B3', contract, 'SETTLEMENT', date, settlement));
    const rates = cases.map(({ terms, date, rate }) => figure('ANBIMA', terms.code, 'RATE', date, rate));
    const market = marketOf([...referenceSeries(), ...di1, ...rates], {
      instruments: cases
        .map(({ terms, date }) => registered({ ...terms, effectiveFrom: date }))
        .sort((a, b) => a.effectiveFrom.localeCompare(b.effectiveFrom)),
    });
    const misses = cases.flatMap(({ terms, date, unitPrice, percentOfPar }) => {
      const { value, par, method, reason } = priceIn(market, terms.code, date);
      const isRight =
        method === 'credit-rate' &&
        value.div(unitPrice).minus(1).abs().lte(1e-6) &&
        value.div(par).times(100).minus(percentOfPar).abs().lte(0.0002);
      return isRight
        ? []
        : `${terms.code} ${date}: ${reason ?? `${value} and par ${par}`}, not ${unitPrice} and ${percentOfPar}%`;
    });
    expect(cases).toHaveLength(191);
    expect(misses).toEqual([]);
  });

  let kept;
  const series = () => (kept ??= marketOf(referenceSeries()));
  const historyOf = (code) =>
    referenceBytes(`data/snd/pu-history/${code}.csv`)
      .toString('latin1')
      .split(/\r?\n/)
      .map((line) => line.split('\t').map((cell) => cell.trim()))
      .filter(([, paper]) => paper === code)
      .map(([day, , ...figures]) => {
        const [vna, interest] = figures
          .slice(0, 2)
          .map((cell) => new Decimal(cell === '-' ? 0 : cell.replace('.', '').replace(',', '.')));
        return { date: day.split('/').reverse().join('-'), vna, interest };
      })
      .reverse();

  it("matches SND's VNA of AEGP23 on every anniversary, when no projection is in it", () => {
    const paper = registered({
      startDate: '2018-07-26',
      maturity: '2025-07-15',
      faceValue: '10000',
      index: 'IPCA',
    });
    const days = historyOf('AEGP23').filter(({ date }) => date.endsWith('-15'));
    expect(days).toHaveLength(16);
    expect(
      days.map(({ date }) => resolvePaper(paper, { market: series(), date }).accrual.vna.toFixed()),
    ).toEqual(days.map(({ vna }) => vna.toFixed()));
  });

  // On SND's terms as they stand, the price is 9.8% too low.
  it("gives ANBIMA's PU for CTGE13 once its first interest is capitalised", async () => {
    const [header, ...rows] = referenceBytes('data/snd/debenture-terms.csv').toString().split('\n');
    const { listings } = await readAll(`${header}\n${rows.find((row) => row.startsWith('"CTGE13"'))}`);
    const [paper] = listings;
    const line = referenceBytes('data/anbima/debentures/db250211.txt')
      .toString('latin1')
      .split('\n')
      .find((row) => row.startsWith('CTGE13@'));
    const [rate, pu] = [6, 10].map((cell) => new Decimal(line.split('@')[cell].replace(',', '.')));
    const terms = { ...paper.terms, capitalizationDates: [paper.terms.interestDates.first] };
    const { value } = priceAtRate({ ...paper, terms }, rate, { market: series(), date: '2025-02-11' });
    expect(value.div(pu).minus(1).abs().toNumber()).toBeLessThan(1e-6);
  });

  it.each([
    ['AEGP13', { rate: '1.4' }],
    ['AEGE14', { rate: '2.5' }],
    ['AALR21', { indexPercent: '118' }],
  ])("matches SND's daily interest on %s to the last digit, over closed periods", (code, remuneration) => {
    const history = historyOf(code);
    const startDate = history[history.findIndex(({ interest }) => interest.gt(0)) - 1].date;
    const paid = history
      .filter(({ date, interest }) => date > startDate && interest.isZero())
      .map(({ date }) => date);
    const paper = registered({
      code,
      startDate,
      faceValue: '10000',
      index: 'CDI',
      rate: '0',
      interestDates: paid,
      ...remuneration,
    });
    const market = series();
    const days = history.filter(({ date }) => date >= startDate && date <= paid.at(-1));
    const ours = days.map(({ date }) => `${date} ${parOf(paper, { market, date }).par.minus(10000)}`);
    expect(days.length).toBeGreaterThan(240);
    expect(ours).toEqual(days.map(({ date, interest }) => `${date} ${interest}`));
  });
});
