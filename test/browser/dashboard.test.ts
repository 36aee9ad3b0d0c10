import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LAST_DEMO_DAY as DAY } from '../../src/demo/days.js';
import { createToken, revokeToken } from '../../src/workflows/tokens.js';
import { useApp } from '../support/app.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { useWorker } from '../support/close.js';
import { card, click, drop, noBrowser, row, submit, textOf, useBrowser } from './browser.js';

const DAY_BEFORE = '2026-06-11';
const HTML_NAME = '<img src=x onerror="document.title=1"> & <b>Filhos</b>';
const PRICES = 'source,key,field,date,value';

describe.skipIf(noBrowser)('the dashboard', () => {
  const app = useApp({ demo: true, allowAnonymousReads: true });
  useWorker(app);
  const open = useBrowser(app);

  const tokenFor = (name, role, terms = {}) => createToken(app.database, 'test', name, [role], terms);

  /** A fund of 1,000 quotas and 100 units of one share, alone under an administrator of the same code. */
  async function fundWithShare(code, share, closes, name = `Fund ${code}`) {
    const { api } = app;
    await api.mutate('recordAdministrator', 'AdministratorInput', { code, name: code }, '__typename');
    await api.mutate(
      'registerListedSecurity',
      'ListedSecurityInput',
      { code: share, name, kind: 'SHARE' },
      '__typename',
    );
    await api.createFund(code, { name, administrator: code });
    expect(await api.hold(code, DAY_BEFORE, { [share]: '100' })).toEqual({ code });
    for (const [date, value] of Object.entries(closes))
      await api.record([{ source: 'B3', key: share, field: 'CLOSE', date, value }]);
  }

  it("opens the demo on its last day, and drills from a fund to a price's source line", async () => {
    const { fund } = await app.api.query('{ fund(code: "IPE") { quota { value } } }');
    const page = await open('');
    await textOf(page.getByRole('main')).toContain('12 June 2026');
    await textOf(row(page, 'Ipê Renda Fixa')).toContain(fund.quota.value);

    await page.keyboard.press('/');
    await page.keyboard.type('Renda Fixa');
    await row(page, 'Jatobá').waitFor({ state: 'detached' });
    await page.getByRole('link', { name: /Ipê Renda Fixa/ }).press('Enter');
    await textOf(card(page, 'Allocation')).toContain('Federal bonds');
    await card(page, 'Quota against CDI').locator('canvas').waitFor();
    await textOf(row(card(page, 'Reconciliation with the custodian'), 'LTN-2030-01-01')).toContain('+640.00');
    await card(page, 'Positions').getByRole('link', { name: 'LTN-2028-01-01' }).click();

    await textOf(card(page, 'Inputs').locator('code')).toContain('"value":"14.4372"');
    await textOf(card(page, 'Inputs')).toContain('line 10');
    await textOf(card(page, 'Calculation')).toContain('1.144372');
    await textOf(card(page, 'Under each policy')).toContain('sicredi');
    await card(page, 'History').locator('canvas').waitFor();

    const shared = await open(page.url().split('#/')[1]);
    await textOf(shared.getByRole('main')).toContain('As published, version 1');
  });

  it("says why the demo's last fund is held back, and publishes it once that is acknowledged", async () => {
    const page = await open('?status=pending', { token: ADMIN_TOKEN });
    await textOf(card(page, 'Funds').locator('tbody')).toMatch(/^\s*Jacarandá[^%]*Not published\s*$/);
    await page.getByRole('link', { name: /Jacarandá/ }).click();
    await textOf(page.getByRole('main')).toMatch(/DE\.MO0\.000\/0001-62[^]*DEMV3: it moved 32%/);
    await page.getByRole('link', { name: 'Open the exception queue' }).click();
    await submit(card(page, 'Exceptions'), 'Acknowledge', { 'Why the figures': 'A takeover bid.' });
    await textOf(card(page, 'Exceptions')).toContain('Acknowledged');
    await card(page, 'Exceptions').getByRole('link', { name: 'JACARANDA' }).click();
    await submit(page, 'Publish');
    // 60,000 × 31.10 + 12,000 × 140.25 + 70,000 × 10.89 + 41,500
    await textOf(page.getByRole('main')).toMatch(/4,352,800\.00[^]*Status\s+Published/);

    await page.getByRole('link', { name: 'Market data' }).click();
    await page.getByLabel("An instrument's code").fill('di1f28');
    await page.keyboard.press('Enter');
    await textOf(page.getByRole('main')).toMatch(/DI1F28[^]*Price \(points\)/);
    await page.goto(`${app.url}/#/funds/CEDRO`);
    await textOf(card(page, 'Subclasses')).toMatch(/VAREJO\s+1\.\d{8}/);
  });

  it('shows a superseded version as it was published, and saves the portfolio', async () => {
    const page = await open('funds/PEROBA');
    await textOf(row(card(page, 'Positions'), 'DEMS3')).toContain('COMMITTEE');
    const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Portfolio CSV')]);
    expect(readFileSync(await download.path(), 'utf8')).toContain('DEMS3');

    await card(page, 'Versions of this quota').getByRole('link', { name: 'v1' }).click();
    await textOf(page.getByRole('main')).toContain('Superseded');
    await textOf(row(card(page, 'Positions'), 'DEMS3')).toContain('B3');
  });

  it('imports a file, clears an exception, publishes and restates, while a second tab follows', async () => {
    await fundWithShare('ANGICO', 'ANGI3', { [DAY_BEFORE]: '10' });
    const watcher = await open('');
    await textOf(row(watcher, 'ANGICO')).toContain('Not published');

    const page = await open('market?administrator=ANGICO');
    await textOf(card(page, 'Import')).toContain('needs a token');
    await click(page.getByRole('banner'), 'Sign in');
    await page.getByLabel('Token').fill('wrong');
    await page.keyboard.press('Enter');
    await textOf(page.getByRole('alert')).toContain('wrong, expired or revoked');
    await page.getByLabel('Token').fill(ADMIN_TOKEN);
    await page.keyboard.press('Enter');

    const zone = page.getByText('Drop publishers');
    await zone.waitFor();
    await drop(zone, 'bad.csv', `${PRICES}\nB3,ANGI3,CLOSE,${DAY},20\nB3,ANGI3,BID,${DAY},twenty\n`);
    await textOf(card(page, 'Import')).toMatch(/Refused[^]*line 3/);
    await drop(zone, 'closes.csv', `${PRICES}\nB3,ANGI3,CLOSE,${DAY},20\n`);
    await textOf(card(page, 'Import')).toContain('Recorded: 1');

    await page.getByRole('link', { name: 'The close' }).click();
    const [exceptions, publishing] = [card(page, 'Exceptions'), card(page, 'Publishing')];
    await textOf(exceptions).toMatch(/ANGI3 daily-move\s+Open/);
    await submit(publishing, 'Close the day');
    await textOf(publishing).toMatch(/Done[^]*Held back\s+1[^]*ANGICO/);

    await submit(exceptions, 'Acknowledge', { 'Why the figures': 'A takeover was announced.' });
    await textOf(exceptions).toMatch(/Acknowledged[^]*A takeover was announced/);
    await submit(publishing, 'Close the day');
    await textOf(publishing).toMatch(/Done[^]*Published\s+1/);
    // 100 shares at 20, over 1,000 quotas.
    await textOf(row(watcher, 'ANGICO')).toMatch(/2,000\.00\s+2\.00000000/);

    await exceptions.getByRole('link', { name: 'ANGI3' }).click();
    await textOf(card(page, 'Inputs')).toContain(`B3,ANGI3,CLOSE,${DAY},20`);
    await textOf(card(page, 'Inputs')).toContain('closes.csv, line 2');

    await app.api.record([{ source: 'B3', key: 'ANGI3', field: 'CLOSE', date: DAY, value: '11' }]);
    await page.getByRole('link', { name: 'Fund ANGICO' }).click();
    await textOf(page.getByRole('main')).toContain('the NAV would be 1,100.00');
    await submit(page, 'Restate', { Reason: 'The close was mistyped.' });
    await textOf(row(card(page, 'Versions of this quota'), 'v2')).toContain('-900.00');
    await textOf(row(watcher, 'ANGICO')).toMatch(/1\.10000000[^]*Restated/);
  });

  it('prices an unpriced position by a decision that one proposes in Portuguese and another approves', async () => {
    await fundWithShare('BACURI', 'BACU3', {});
    const proposer = await open('close?administrator=BACURI', {
      token: await tokenFor('ana', 'price'),
      locale: 'pt-BR',
    });
    const exceptions = card(proposer, 'Exceções');
    await textOf(exceptions).toContain('Sem preço');
    const dialog = await submit(exceptions, 'Propor decisão', {
      'Preço unitário': '1.234',
      Motivo: 'Laudo.',
    });
    await textOf(dialog.getByRole('alert')).toContain('não é claramente um número');
    await dialog.getByLabel('Preço unitário').fill('1.234,50');
    await click(dialog, 'Propor decisão');
    await textOf(card(proposer, 'Decisões')).toContain('BACU3 Preço 1.234,5');

    const approver = await open('close?administrator=BACURI', { token: ADMIN_TOKEN });
    await submit(card(approver, 'Decisions'), 'Approve');
    await textOf(card(approver, 'Exceptions')).toContain('Every position has a price');
    await approver.goto(`${app.url}/#/funds/BACURI`);
    await submit(approver, 'Publish');
    await textOf(approver.getByRole('main')).toMatch(/123\.45000000[^]*123,450\.00[^]*Published/);
  });

  it('catches up after a lost connection', async () => {
    await fundWithShare('CAJUI', 'CAJU3', { [DAY]: '7' });
    let socket;
    let isDown = false;
    const page = await open('', {
      prepare: (tab) =>
        tab.routeWebSocket(/graphql/, (route) =>
          isDown ? route.close() : (socket = route).connectToServer(),
        ),
    });
    await textOf(page.getByRole('banner')).toContain('Live');
    await textOf(row(page, 'CAJUI')).toContain('Not published');

    isDown = true;
    await page.context().setOffline(true);
    await socket.close();
    await textOf(page.getByRole('banner')).toContain('Reconnecting');
    await textOf(page.getByRole('alert')).toContain('does not answer');
    expect(await app.api.publish('CAJUI', DAY)).toMatchObject({ value: '0.7' });

    isDown = false;
    await page.context().setOffline(false);
    await textOf(page.getByRole('banner')).toContain('Live');
    await textOf(row(page, 'CAJUI')).toContain('0.70000000');
  });

  it('shows a fund named with HTML as text, to a token for that fund alone, until it is revoked', async () => {
    await fundWithShare('DENDE', 'DEND3', { [DAY]: '5' }, HTML_NAME);
    const page = await open('', { token: await tokenFor('client', 'read', { funds: ['DENDE'] }) });
    await textOf(card(page, 'Funds').locator('tbody a')).toBe(HTML_NAME);
    await page.getByRole('link', { name: HTML_NAME }).click();
    await textOf(card(page, 'Positions')).toContain(HTML_NAME);
    expect(await page.title()).toBe(`${HTML_NAME} · apreco`);
    expect(await page.locator('img, b').count()).toBe(0);

    for (const address of ['funds/DENDE', 'prices/DEND3?fund=DENDE', 'market', 'close']) {
      await visit(page, address);
      expect(await page.getByRole('alert').allInnerTexts(), address).toEqual([]);
    }
    await revokeToken(app.database, 'test', 'client');
    await textOf(page.getByRole('main')).toContain('no longer accepted');
  });

  it('sorts and searches 10,000 positions, and draws only those in view', async () => {
    await fundWithShare('EMBAUBA', 'EMBA3', { [DAY]: '2' });
    const positions = Array.from({ length: 10_000 }, (_, index) => ({
      instrument: index === 4321 ? 'DEMO3' : 'EMBA3',
      quantity: String(index + 1),
      lot: { purchaseDate: DAY_BEFORE, purchasePrice: String(index + 1) },
    }));
    expect(await app.api.hold('EMBAUBA', DAY, {}, { positions })).toEqual({ code: 'EMBAUBA' });
    const table = card(await open('funds/EMBAUBA'), 'Positions');
    const rows = table.locator('tr[aria-rowindex]');
    await click(table, 'Quantity');
    await textOf(rows.first()).toMatch(/10,000[^]*20,000\.00/);
    expect(await rows.count()).toBeLessThan(50);

    await table.locator('.table').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
    await textOf(table.locator('tr[aria-rowindex="10001"]')).toMatch(/\s1\s+–\s+2\.00\s+2\.00/);
    await table.getByRole('searchbox').fill('energia');
    await textOf(table.locator('tbody')).toMatch(/^\s*DEMO3[^]*4,322[^E]*$/);
  });

  it('fits every page on a phone, with Portuguese numbers and dates', async () => {
    const page = await open('', { locale: 'pt-BR', viewport: { width: 360, height: 740 } });
    for (const address of [
      '',
      'funds/PEROBA',
      'funds/CEDRO',
      'market',
      'close?date=2026-06-15',
      'prices/LTN-2028-01-01',
    ]) {
      await visit(page, address);
      const tooWide = await page.$$eval(
        'html, .card, .table',
        (all) => all.filter((box) => box.scrollWidth > box.clientWidth).length,
      );
      expect([tooWide, await page.getByRole('alert').allInnerTexts()], address).toEqual([0, []]);
    }
    await textOf(page.getByRole('main')).toMatch(/12\/06\/2026[^]*14,4372%/);
  });

  /** Loads a page afresh, and waits for all its parts. */
  async function visit(page, address) {
    await page.goto(`${app.url}/#/${address}`);
    await page.reload();
    await page.waitForFunction(() => document.querySelector('.card') && !document.querySelector('.loading'));
  }
});
