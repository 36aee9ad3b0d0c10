import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)),
  )
  .find((file) => existsSync(file));

export const noBrowser = executablePath === undefined;
if (noBrowser) {
  const message = 'There is no chromium on the PATH';
  if (process.env.APRECO_REQUIRE_REFERENCE) throw new Error(`${message}, and the browser tests need it.`);
  // Not through `console`, whose output is dropped for a file that runs no test.
  process.stderr.write(`${message}: the dashboard's browser tests are skipped.\n`);
}

const PATIENCE_MS = 60_000;

/** One browser for the enclosing `describe`. Gives the way to open a tab, which fails its test on an uncaught error or a request to another host. */
export function useBrowser(app) {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  return async function open(address, { token = undefined, prepare = undefined, ...options } = {}) {
    const context = await browser.newContext({
      locale: 'en-GB',
      timezoneId: 'America/Sao_Paulo',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (entry) => /Content.Security.Policy/.test(entry.text()) && faults.push(entry.text()));
    page.on('request', (request) => request.url().includes(app.url) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    if (token) await page.addInitScript((secret) => sessionStorage.setItem('apreco.token', secret), token);
    await prepare?.(page);
    await page.goto(`${app.url}/#/${address}`);
    return page;
  };
}

export const card = (page, name) => page.getByRole('region', { name, exact: true });
export const row = (parent, text) => parent.getByRole('row').filter({ hasText: text });
export const click = (parent, name) => parent.getByRole('button', { name, exact: true }).click();

/** An expectation on an element's text, which waits for it to hold. */
export const textOf = (locator) => expect.poll(() => locator.innerText(), { timeout: PATIENCE_MS });

/** Opens a button's form, fills its fields by their labels, and sends it. */
export async function submit(parent, name, fields = {}) {
  await click(parent, name);
  const dialog = parent.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
  await click(dialog, name);
  return dialog;
}

export async function drop(target, name, content) {
  const dataTransfer = await target.page().evaluateHandle(
    ([fileName, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], fileName));
      return transfer;
    },
    [name, content],
  );
  await target.dispatchEvent('drop', { dataTransfer });
}
