import { describe, expect, it } from 'vitest';
import { vnaOn } from '../../src/market/indexes/vna.js';
import { figure, marketOf } from '../support/market.js';

// IBGE's index numbers, ANBIMA's projection, and the VNAs behind ANBIMA's prices.
const MARCH = figure('IBGE', 'IPCA', 'INDEX', '2026-03-01', '7545.53', '2026-03-01');
const APRIL = figure('IBGE', 'IPCA', 'INDEX', '2026-04-01', '7596.09', '2026-04-01');
const MAY = figure('IBGE', 'IPCA', 'INDEX', '2026-06-12', '7640.15', '2026-05-01');
const PROJECTION = figure('ANBIMA', 'IPCA', 'PROJECTION', '2026-05-29', '0.50', '2026-05-01');

const vna = (figures, key, date) => vnaOn(marketOf(figures), key, date).value.toFixed(6);

describe("the NTN-B's VNA", () => {
  it('follows the projection until the release day, then the index', () => {
    expect(['2026-06-11', '2026-06-12'].map((date) => vna([APRIL, MAY, PROJECTION], 'NTN-B', date))).toEqual([
      '4725.733531',
      '4730.488252',
    ]);
  });

  it('lets a backfilled index take over only at the next anniversary', () => {
    const figures = [APRIL, { ...MAY, date: MAY.period }, PROJECTION];
    expect(vna(figures, 'NTN-B', '2026-06-11')).toBe('4725.733531');
    // T6(1000 × 7640.15 / 1614.62)
    expect(vna(figures, 'NTN-B', '2026-06-15')).toBe('4731.856412');
  });

  it("prefers ANBIMA's projection, then the central bank's, then the last change, and says so", () => {
    const centralBank = { ...PROJECTION, source: 'BCB' };
    expect(
      vna([APRIL, PROJECTION, { ...centralBank, value: '0.9', date: '2026-06-01' }], 'NTN-B', '2026-06-11'),
    ).toBe('4725.733531');
    expect(vna([APRIL, centralBank], 'NTN-B', '2026-06-11')).toBe('4725.733531');
    const guessed = vnaOn(marketOf([MARCH, APRIL]), 'NTN-B', '2026-06-11');
    expect(guessed.value.toNumber()).toBeCloseTo((7596.09 / 1.61462) * (7596.09 / 7545.53) ** (18 / 20), 5);
    expect(guessed.warnings).toEqual([expect.stringContaining('no projection')]);
  });

  it('is the published one when there is one', () => {
    expect(
      vna([APRIL, PROJECTION, figure('ANBIMA', 'NTN-B', 'VNA', '2026-06-11', '4700')], 'NTN-B', '2026-06-11'),
    ).toBe('4700.000000');
  });

  it('rolls from a published one', () => {
    expect(
      vna([figure('ANBIMA', 'NTN-B', 'VNA', '2026-05-29', '4716.315012'), PROJECTION], 'NTN-B', '2026-06-11'),
    ).toBe('4725.733531');
  });
});

describe("the NTN-C's VNA", () => {
  it('turns on the 1st, from the base of June 2000', () => {
    // An invented index of twice the base, and 10 of September 2025's 22 business days at 1%.
    const figures = [
      figure('FGV', 'IGPM', 'INDEX', '2025-08-28', '367.49', '2025-08-01'),
      figure('ANBIMA', 'IGPM', 'PROJECTION', '2025-09-01', '1', '2025-09-01'),
    ];
    expect(vna(figures, 'NTN-C', '2025-09-01')).toBe('2000.000000');
    expect(Number(vna(figures, 'NTN-C', '2025-09-15'))).toBeCloseTo(2000 * 1.01 ** (10 / 22), 5);
  });

  it('rolls over an anniversary on the published change, and flags it', () => {
    const figures = [
      figure('ANBIMA', 'NTN-C', 'VNA', '2025-09-01', '2000'),
      figure('FGV', 'IGPM', 'CHANGE', '2025-09-29', '0.42', '2025-09-01'),
    ];
    const { value, warnings } = vnaOn(marketOf(figures), 'NTN-C', '2025-10-01');
    expect(value.toFixed()).toBe('2008.4');
    expect(warnings).toContainEqual(expect.stringContaining('only approximates'));
  });
});

describe("the LFT's VNA", () => {
  const published = figure('ANBIMA', 'LFT', 'VNA', '2026-05-29', '19109.839311');
  const selic = (date) => figure('BCB', 'SELIC', 'RATE', date, '14.40');

  it('rolls from a published one', () => {
    expect(vna([published, selic('2026-05-29')], 'LFT', '2026-06-01')).toBe('19120.043965');
  });

  it('names a gap in SELIC rather than skip it', () => {
    expect(() => vna([published, selic('2026-05-29'), selic('2026-06-02')], 'LFT', '2026-06-03')).toThrow(
      'no SELIC rate for 2026-06-01',
    );
  });
});
