import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readAll } from '../support/market.js';
import { noReference, referenceBytes } from '../support/reference.js';
import { federalFile, LTN, VNA_FILE } from '../support/samples.js';

const figuresOf = async (content) =>
  (await readAll(content)).records.map(({ key, date, figures }) => ({ key, date, figures }));

describe("ANBIMA's federal bond file", () => {
  const clean = federalFile();

  it('gives each bond with its line', async () => {
    const { format, records } = await readAll(clean);
    expect(format).toBe('anbima-federal-bonds');
    expect(records[0]).toMatchObject({
      source: 'ANBIMA',
      key: LTN.code,
      date: '2025-02-11',
      figures: { RATE: LTN.rate, PRICE: LTN.pu },
      line: 4,
    });
  });

  it.each([
    ['Latin-1', iconv.encode(clean, 'latin1')],
    ['UTF-16', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['a byte-order mark and LF', `\uFEFF${clean.replaceAll('\r', '')}`],
    ['semicolons and empty rows', clean.replaceAll('@', ';').replaceAll('\r\n', '\r\n;;;\r\n')],
    ['commas and decimal points', clean.replaceAll(',', '.').replaceAll('@', ',')],
    ['lower case and day-first dates', clean.toLowerCase().replace(/@(\d{4})(\d\d)(\d\d)/g, '@$3/$2/$1')],
  ])('reads the same with %s', async (_, content) => {
    expect(await figuresOf(content)).toEqual(await figuresOf(clean));
  });

  it('reports all bad rows together', async () => {
    const bad = clean.replace('14,8911', 'abc').replace('20350515', '20351315');
    await expect(readAll(bad)).rejects.toMatchObject({
      errorCode: 'UNREADABLE_FILE',
      details: [expect.stringMatching(/^line 4: .*"abc"/), expect.stringMatching(/^line 6: /)],
    });
  });

  it.skipIf(noReference)('is refused when cut inside any line, or between two', async () => {
    const bytes = referenceBytes('data/anbima/federal/ms250211.txt');
    const insideLine = fc
      .integer({ min: 0, max: bytes.length - 3 })
      .filter(
        (end) => !bytes.subarray(Math.max(end - 1, 0), end + 1).some((byte) => byte === 13 || byte === 10),
      );
    await fc.assert(
      fc.asyncProperty(insideLine, async (end) => {
        await expect(readAll(bytes.subarray(0, end))).rejects.toMatchObject({ errorCode: 'UNREADABLE_FILE' });
      }),
    );
    await expect(readAll(bytes.subarray(0, bytes.lastIndexOf('@') + 1))).rejects.toThrow('cut off');
    await expect(readAll(bytes.subarray(0, bytes.indexOf('NTN-B')))).rejects.toThrow('cut off');
  });
});

describe("ANBIMA's VNA file", () => {
  it.skipIf(noReference)('gives the three VNAs, the projection and the closed index', async () => {
    const { records } = await readAll(referenceBytes('data/anbima/vna/VNA_301026.txt'));
    expect(records.map(({ key, date, period, figures, line }) => [key, date, period, figures, line])).toEqual(
      [
        ['NTN-B', '2026-10-30', null, { VNA: '4771.575461' }, 9],
        ['IPCA', '2026-10-26', '2026-10-01', { PROJECTION: '0.21' }, 9],
        ['NTN-C', '2026-10-30', null, { VNA: '6765.022425' }, 10],
        ['IGPM', '2026-10-29', '2026-10-01', { CHANGE: '1.47' }, 10],
        ['LFT', '2026-10-30', null, { VNA: '20201.049997' }, 11],
      ],
    );
  });

  it('is refused when cut anywhere before its last VNA ends', async () => {
    for (let end = 0; end <= VNA_FILE.indexOf(';13,15'); end++) {
      await expect(readAll(VNA_FILE.slice(0, end))).rejects.toMatchObject({ errorCode: 'UNREADABLE_FILE' });
    }
  });
});
