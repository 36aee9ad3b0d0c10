import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isDay } from '../../web/dashboard/text/days';
import { percentChange, percentOf, sum } from '../../web/dashboard/text/figures';
import { chooseLocale, formatsFor } from '../../web/dashboard/text/formats';

const [en, pt] = [formatsFor('en-GB'), formatsFor('pt-BR')];

describe("the dashboard's figures", () => {
  it('shows digits that a float would lose', () => {
    expect(en.money('900719925474099312.37')).toBe('900,719,925,474,099,312.37');
    expect(pt.exact('1234.000000000000000000000000000001')).toBe('1.234,000000000000000000000000000001');
    // As a float, 1.005 lies below the half.
    expect(en.money('1.005')).toBe('1.01');
    expect(sum(['900719925474099312.37', '0.01'])).toBe('900719925474099312.38');
  });

  it('lines up a column of prices', () => {
    const column = ['811.19981', '19178.969778', '31.1', undefined];
    expect(column.map(pt.pricesLike(column))).toEqual(['811,199810', '19.178,969778', '31,100000', '–']);
    expect(en.pricesLike(['31'])('31')).toBe('31.00');
  });

  it('pads a quota, signs a change, and shows no figure as a dash, never as zero', () => {
    expect([pt.exact('-0.5'), pt.exact('1200')]).toEqual(['-0,5', '1.200']);
    expect(pt.exact('1.5', 8)).toBe('1,50000000');
    expect(['0.125', '-0.125', '-0.001', null].map((value) => pt.signedPercent(value))).toEqual([
      '+0,13%',
      '-0,13%',
      '0,00%',
      '–',
    ]);
    expect(percentOf('1', '0')).toBeUndefined();
    expect(en.signedPercent(percentChange('-200', '-100'))).toBe('+50.00%');
  });

  it('reads back whatever it shows, in either language', () => {
    const decimals = fc.stringMatching(/^-?[1-9]\d{0,17}\.\d{0,29}[1-9]$/);
    fc.assert(
      fc.property(decimals, fc.constantFrom(en, pt), (value, format) => {
        expect(format.parse(format.exact(value))).toBe(value);
      }),
    );
  });

  it.each([
    ['1.234', '1.234', undefined],
    ['1,234', undefined, '1.234'],
    [' 14,5 ', '14.5', '14.5'],
    ['0.125', '0.125', '0.125'],
    ['1.234,56', '1234.56', '1234.56'],
    ['1,234,567', '1234567', '1234567'],
    ['1.23.4', undefined, undefined],
    ['1e3', undefined, undefined],
  ])('reads "%s" only if it has one meaning', (typed, inEnglish, inPortuguese) => {
    expect([en.parse(typed), pt.parse(typed)]).toEqual([inEnglish, inPortuguese]);
  });

  it("takes the first of the browser's languages that it speaks, with its dates", () => {
    expect(chooseLocale(['es-AR', 'pt-BR', 'en'])).toBe('pt-BR');
    expect(chooseLocale(['de'])).toBe('en');
    expect([pt.day('2026-06-01'), en.day('2026-06-01')]).toEqual(['01/06/2026', '1 Jun 2026']);
    expect(['2026-02-28', '2026-02-30', '0020-01-01', '2026-13-01'].map(isDay)).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});
