import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { figure } from '../support/market.js';
import { noReference, referenceBytes, referencePath, referenceSeries } from '../support/reference.js';
import { cotahistFile, DAY, federalFile, LFT, LTN, NTN_B, NTN_F, VNA_FILE } from '../support/samples.js';

describe('importing', () => {
  const app = useApp();
  const counts = async () =>
    app.database.rows(
      'SELECT (SELECT count(*) FROM observation) AS a, (SELECT count(*) FROM raw_chunk) AS b, (SELECT count(*) FROM revision) AS c',
    );

  it('keeps the file, its hash and the line of each figure', async () => {
    const bytes = Buffer.from(federalFile(), 'latin1');
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    const { id, ...result } = await app.api.upload('<b>"ms".html', bytes);
    expect(result).toMatchObject({
      status: 201,
      format: 'anbima-federal-bonds',
      sha256,
      recorded: 4,
      warnings: [],
    });

    const { lineage } = await app.api.price(
      LTN.code,
      DAY,
      'lineage { inputs { line lineText import { name sha256 recordedBy } } }',
    );
    expect(lineage.inputs).toEqual([
      {
        line: 4,
        lineText: federalFile().split('\r\n')[3],
        import: { name: '<b>"ms".html', sha256, recordedBy: 'admin' },
      },
    ]);

    const raw = await fetch(`${app.url}/imports/${id}/file`, { headers: app.api.headers });
    expect(raw.headers.get('content-type')).toBe('application/octet-stream');
    expect(Buffer.from(await raw.arrayBuffer())).toEqual(bytes);
  });

  it('changes nothing when the same figures come again, in any spelling', async () => {
    const before = await counts();
    expect(await app.api.upload('again.txt', Buffer.from(federalFile(), 'latin1'))).toMatchObject({
      status: 200,
      recorded: 0,
    });
    expect(await counts()).toEqual(before);
    expect(
      await app.api.upload('resaved.csv', federalFile().replaceAll('@', ';').replace('14,8911', '14,891100')),
    ).toMatchObject({ recorded: 0 });
  });

  it('lets a corrected file supersede, and keeps the past readable', async () => {
    const { recordedAt: before } = await app.api.upload('vna.txt', VNA_FILE);
    // At 0% an LTN is worth its face.
    expect(
      await app.api.upload('fixed.txt', federalFile([{ ...LTN, rate: '0', pu: '1000' }, LFT, NTN_B, NTN_F])),
    ).toMatchObject({ recorded: 1 });
    await app.api.upload('stray.txt', Buffer.from(federalFile(), 'latin1'));
    expect(await app.api.price(LTN.code, DAY)).toEqual({ value: '1000', method: 'federal-rate' });
    expect(await app.api.price(LTN.code, DAY, 'value', { knownAt: before })).toEqual({ value: LTN.pu });
    expect(
      await app.api.price(LTN.code, DAY, 'value', { knownAt: '2001-01-01T00:00:00-03:00' }),
    ).toHaveProperty('reason');
  });

  it.each([
    ['empty', '', /is empty/],
    ['a web page', '<!DOCTYPE html><html>', /web page/],
    ['foreign', 'a,b\n1,2\n', /not recognised/],
    [
      'cut off late',
      cotahistFile(Array.from({ length: 2000 }, (_, index) => ({ ticker: `T${index}`, close: 1 }))).slice(
        0,
        -300,
      ),
      /cut off/,
    ],
    [
      'at odds with itself',
      federalFile([LTN, { ...LTN, rate: '1' }, NTN_F], '2025-02-12'),
      /lines 4 and 5.*different values/,
    ],
  ])('refuses whole a file that is %s', async (_, content, message) => {
    const before = await counts();
    expect(await app.api.upload('bad.txt', content)).toMatchObject({
      status: 422,
      errorCode: 'UNREADABLE_FILE',
      message: expect.stringMatching(message),
    });
    expect(await counts()).toEqual(before);
  });

  it('registers listed securities, found by ticker or ISIN, and follows a line into a zip', async () => {
    const quotes = cotahistFile([{ ticker: 'TEST3', close: 1234 }]);
    const contentBase64 = Buffer.from(
      zipSync({ 'a.txt': Buffer.from(VNA_FILE), 'b.txt': Buffer.from(quotes) }),
    ).toString('base64');
    expect(
      await app.api.mutate(
        'importFile',
        'ImportFileInput',
        { name: 'day.zip', contentBase64 },
        '... on Import { recorded }',
      ),
    ).toEqual({ recorded: 1 });
    expect(
      await app.api.price(
        'brtestacnor1',
        DAY,
        'value instrument { code ... on ListedSecurity { kind } } lineage { inputs { member lineText } }',
      ),
    ).toEqual({
      value: '12.34',
      instrument: { code: 'TEST3', kind: 'SHARE' },
      lineage: { inputs: [{ member: 'b.txt', lineText: quotes.split('\r\n')[1] }] },
    });
  });

  it('records observations all or nothing, naming each bad one', async () => {
    const before = await counts();
    const inputs = [
      figure('BCB', 'SELIC', 'RATE', DAY, '13.15'),
      figure('B3', 'TEST3', 'CLOSE', DAY, '0'),
      figure('ANBIMA', 'LTN-2025-13-01', 'RATE', DAY, '1'),
      figure('IBGE', 'IPCA', 'INDEX', DAY, '7000'),
    ];
    expect(await app.api.record(inputs)).toMatchObject({
      errorCode: 'INVALID_INPUT',
      details: [/^input 2: CLOSE/, /^input 3: .*maturity/, /^input 4: .*period/].map((text) =>
        expect.stringMatching(text),
      ),
    });
    expect(await counts()).toEqual(before);
  });

  it('adds a new source with a warning, and lets a figure be corrected and put back', async () => {
    const quote = (value) => app.api.record([figure("D'Or; --", 'LTN-2040-01-01', 'RATE', DAY, value)]);
    expect(await quote('10')).toMatchObject({
      recorded: 1,
      warnings: [expect.stringContaining('quoting institution')],
    });
    expect([
      (await quote('10.0')).recorded,
      (await quote('11')).recorded,
      (await quote('10')).recorded,
    ]).toEqual([0, 1, 1]);
    expect(await app.api.price('LTN-2040-01-01', DAY, 'rate source { code }')).toEqual({
      rate: '10',
      source: { code: "D'OR; --" },
    });
  });

  it('leaves no way to change what was recorded', async () => {
    await expect(app.database.rows('UPDATE observation SET line = 0')).rejects.toThrow('append-only');
    await expect(app.database.rows('DELETE FROM revision')).rejects.toThrow('append-only');
  });
});

describe.skipIf(noReference)("ANBIMA's own files", () => {
  const app = useApp();

  it('reprice from the rate, row by row, wherever the series or a published VNA reach', async () => {
    await app.api.record(referenceSeries());
    await app.api.upload('vna', referenceBytes('data/anbima/vna/VNA_301026.txt'));
    // The NTN-B needs IPCA's projection of the day, and the NTN-C a published VNA.
    const reach = { 'NTN-B': ['20250211', '20261030'], 'NTN-C': ['20261030'] };
    const files = readdirSync(referencePath('data/anbima/federal'));
    expect(files).toHaveLength(7);
    for (const file of files) {
      const bytes = referenceBytes(`data/anbima/federal/${file}`);
      const rows = bytes
        .toString('latin1')
        .trim()
        .split('\n')
        .slice(3)
        .map((line) => line.split('@'));
      expect(await app.api.upload(file, bytes)).toMatchObject({ recorded: rows.length, warnings: [] });
      const iso = (day) => day.replace(/(....)(..)(..)/, '$1-$2-$3');
      const { prices } = await app.api.query(
        'query ($codes: [String!]!, $date: Date!) { prices(instruments: $codes, date: $date) { ... on Price { value method } } }',
        {
          codes: rows.map(([kind, , , , maturity]) => `${kind}-${iso(maturity)}`),
          date: iso(rows[0][1]),
        },
      );
      rows.forEach(([kind, date, , , maturity, , , , pu], index) => {
        expect(prices[index].value, `${file} ${kind} ${maturity}`).toBe(pu.replace(',', '.'));
        if (reach[kind]?.includes(date) ?? true)
          expect(prices[index].method, `${file} ${kind} ${maturity}`).toBe('federal-rate');
      });
    }
  });
});
