import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { appendStaged, stage } from '../../src/workflows/ingest.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import { hashedBytes } from '../../src/workflows/spool.js';
import { findInstrument } from '../../src/market/instruments.js';
import { useApp } from '../support/app.js';
import { apreco, scratchFolder } from '../support/cli.js';
import { workbook } from '../support/files.js';
import { listed } from '../support/market.js';
import { cotahistFile, DAY } from '../support/samples.js';

const app = useApp();
const stored = () =>
  app.database.rows(
    `SELECT (SELECT count(*) FROM observation) AS a, (SELECT count(*) FROM raw_chunk) AS b, (SELECT count(*) FROM revision) AS c,
       (SELECT count(*) FROM instrument) AS d, (SELECT count(*) FROM price_source) AS e`,
  );

describe('a typed table', () => {
  it("is filed under the instrument's code, and a price leads back to the spreadsheet's row", async () => {
    await app.api.upload(
      'c.txt',
      cotahistFile([{ ticker: 'ISIN3', close: 100, date: '2025-02-10', isin: 'BRISINACNOR1' }]),
    );
    const book = workbook({
      S: [
        ['Fonte', 'Data', 'Ativo', 'Fechamento'],
        ['B3', DAY, 'BRISINACNOR1', 1.125],
      ],
    });
    expect(await app.api.upload('q.xlsx', book)).toMatchObject({
      format: 'quotes',
      recorded: 1,
      warnings: [],
    });
    const { value, lineage } = await app.api.price(
      'ISIN3',
      DAY,
      'value lineage { inputs { line lineText } }',
    );
    expect(Number(value)).toBe(1.125);
    expect(lineage.inputs).toContainEqual({ line: 2, lineText: `B3\t${DAY}\tBRISINACNOR1\t1.125` });
  });

  it('is another series under another name, though its bytes are the same', async () => {
    const text = `date,annual_percent\n${DAY},13.15\n`;
    const recorded = [];
    for (const name of ['cdi.csv', 'selic.csv', 'cdi (1).csv'])
      recorded.push((await app.api.upload(name, text)).recorded);
    expect(recorded).toEqual([1, 1, 0]);
  });

  it('adds a holiday only for those who could know of it, and once', async () => {
    const sheet = 'Data;Feriado\n13/08/2031;Inventado\n';
    expect(await app.api.upload('f.csv', sheet, DAY)).toMatchObject({ recorded: 1 });
    expect(await app.api.upload('f.csv', `${sheet}\n`)).toMatchObject({ recorded: 0 });
    const count = (asOf) => `businessDays(from: "2031-08-11", to: "2031-08-18", asOf: "${asOf}")`;
    expect(await app.api.query(`{ before: ${count('2025-02-10')} after: ${count(DAY)} }`)).toEqual({
      before: 5,
      after: 4,
    });
  });
});

describe('a dry run', () => {
  const quotes = (...rows) =>
    ['source,date,instrument,close', ...rows.map((row) => `DRY,${DAY},${row}`)].join('\n');
  const post = (query, body) =>
    fetch(`${app.url}/imports?name=q.csv&${query}`, { method: 'POST', headers: app.api.headers, body });

  it('shows only what is new, and keeps nothing', async () => {
    await app.api.upload('q.csv', quotes('DRYA3,1.5'));
    const before = await stored();
    const text = quotes('DRYA3,1.5', 'DRYB3,2.5');
    const expected = {
      recorded: 1,
      instruments: 1,
      sample: [{ key: 'DRYB3', date: DAY, line: 3, figures: [{ field: 'CLOSE', value: '2.5' }] }],
    };
    const input = { name: 'q.csv', contentBase64: Buffer.from(text).toString('base64') };
    const selection =
      '... on ImportPreview { recorded instruments sample { key date line figures { field value } } }';
    expect(await app.api.mutate('previewImport', 'ImportFileInput', input, selection)).toEqual(expected);
    expect(await (await post('dryRun=true', text)).json()).toMatchObject(expected);
    expect((await post('dry-run=true', text)).status).toBe(400);
    expect(await stored()).toEqual(before);
    expect(await app.api.upload('q.csv', text)).toMatchObject({ recorded: 1 });
  });

  it('refuses what the import would', async () => {
    expect(await (await post('dryRun', quotes('DRYC3,1', 'DRYC3,2'))).json()).toMatchObject({
      message: expect.stringMatching(/different values/),
    });
  });
});

it('imports a whole folder, with holdings that come before their instruments, after a dry run', async () => {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'b3'));
  writeFileSync(
    path.join(folder, 'a.csv'),
    `fund,date,instrument,quantity,quotas\nFOLDER,${DAY},FOLD3,1,1\n`,
  );
  writeFileSync(
    path.join(folder, 'b3/c.txt'),
    cotahistFile([{ ticker: 'FOLD3', close: 1234, isin: 'BRFOLDACNOR1' }]),
  );
  writeFileSync(path.join(folder, '~$lock.xlsx'), 'x');
  await app.api.createFund('FOLDER');
  const run = (...args) => apreco(['import', ...args], { env: { DATABASE_URL: app.database.url } });

  const before = await stored();
  expect((await run('--dry-run', path.join(folder, 'b3'))).stdout).toMatch(
    /FOLD3 +2025-02-11 +CLOSE 12.34.*nothing was recorded/s,
  );
  expect(await stored()).toEqual(before);
  const { status, stdout } = await run('--json', folder);
  expect(JSON.parse(stdout)).toMatchObject([
    { name: 'a.csv', recorded: 1 },
    { name: 'c.txt', recorded: 1 },
  ]);
  expect(status).toBe(0);
});

describe("a file's instruments", () => {
  const bring = (batch) =>
    app.database.prepareThenWrite(
      'test',
      (sql) =>
        stage(
          sql,
          hashedBytes('f', Buffer.from(JSON.stringify(batch))),
          [{ ...batch, format: 'test', member: null }],
          { code: 'UNREADABLE_FILE', lines: 'lines' },
        ),
      (writer, staged) => appendStaged(writer, staged, null),
    );
  const kindOf = async (code) =>
    (await app.database.view()).evaluate((market) => findInstrument(market, code).terms.kind);

  it("never change family, and leave a user's terms alone unless they register", async () => {
    await registerInstrument(app.database, 'user', listed('MINE11', 'ETF'));
    const other = { ...listed('MINE11'), terms: { family: 'FUND_QUOTA' } };
    await expect(bring({ instruments: [other] })).rejects.toThrow(/MINE11: it is already another kind/);
    await bring({
      recognised: [other, listed('SEEN11', 'UNIT')],
      listings: [listed('MINE11'), listed('LIST11')],
    });
    await bring({ recognised: [listed('SEEN11')], listings: [listed('LIST11', 'BDR')] });
    expect([await kindOf('MINE11'), await kindOf('SEEN11'), await kindOf('LIST11')]).toEqual([
      'ETF',
      'UNIT',
      'BDR',
    ]);
  });
});
