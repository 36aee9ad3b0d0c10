import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import WebSocket from 'ws';
import { createToken, revokeToken } from '../../src/workflows/tokens.js';
import { useApp } from '../support/app.js';
import { Client, take } from '../support/client.js';
import { federalFile } from '../support/samples.js';

const READ = '{ policies { code } }';
const WRITE = 'mutation { createFund(input: { code: "X", name: "X" }) { __typename } }';

describe('a server', () => {
  const app = useApp({ logLevel: 'silent' });

  it.each([null, 'wrong'])('answers the token %s with 401, or by closing the socket', async (token) => {
    const stranger = new Client(app.url, token);
    expect([
      (await stranger.send(READ)).status,
      (await stranger.upload('ms.txt', federalFile())).status,
    ]).toEqual([401, 401]);
    expect((await fetch(`${app.url}/imports/1/file`, { headers: stranger.headers })).status).toBe(401);
    await expect(take(stranger.subscribe(READ), 1)).rejects.toMatchObject({ code: 4403 });
  });

  it('holds a token to its roles, on both transports, until it is revoked', async () => {
    const secret = await createToken(app.database, 'test', 'dashboard', ['read']);
    const reader = new Client(app.url, secret);
    expect([
      (await reader.send(READ)).status,
      (await reader.send(WRITE)).status,
      (await reader.upload('ms.txt', federalFile())).status,
    ]).toEqual([200, 403, 403]);
    expect((await take(reader.subscribe(WRITE), 1))[0].errors[0].extensions.code).toBe('FORBIDDEN');
    expect(JSON.stringify(await app.database.rows('SELECT * FROM token'))).not.toContain(secret);
    await revokeToken(app.database, 'test', 'dashboard');
    expect((await reader.send(READ)).status).toBe(401);
    await reader.close();
  });

  it('serves its health and an explorer that loads nothing from outside', async () => {
    expect((await fetch(`${app.url}/healthz`)).status).toBe(200);
    const page = await (await fetch(`${app.url}/explorer/`)).text();
    const [, script] = /<script[^>]* src="(\/[^"]+)"/.exec(page);
    expect(page).not.toMatch(/https?:/);
    expect((await fetch(`${app.url}${script}`)).status).toBe(200);
  });

  it('keeps the text of a fault from the client', async () => {
    await app.database.rows('ALTER TABLE fund RENAME TO gone');
    const query = '{ fund(code: "X") { code } }';
    for (const { errors } of [await app.api.send(query), ...(await take(app.api.subscribe(query), 1))]) {
      expect(errors[0].message).toMatch(/^internal error; the server's log has it under [\da-f-]+$/);
    }
  });
});

describe('the demo on loopback', () => {
  const app = useApp({ allowAnonymousReads: true });
  const statusWith = (headers) =>
    new Promise((resolve) => {
      request(
        `${app.url}/graphql`,
        { method: 'POST', headers: { 'content-type': 'application/json', ...headers } },
        (response) => resolve(response.resume().statusCode),
      ).end(JSON.stringify({ query: READ }));
    });

  it('is read without a token, but not written', async () => {
    const visitor = new Client(app.url, null);
    expect([
      (await visitor.send(READ)).status,
      (await visitor.send(WRITE)).status,
      (await visitor.upload('ms.txt', federalFile())).status,
    ]).toEqual([200, 401, 401]);
    expect((await new Client(app.url, 'wrong').send(READ)).status).toBe(401);
  });

  it("is closed to another site's page", async () => {
    expect([
      await statusWith({ origin: app.url }),
      await statusWith({ origin: 'https://site.example' }),
      await statusWith({ host: 'site.example' }),
    ]).toEqual([200, 401, 401]);
    class ForeignSocket extends WebSocket {
      constructor(url, protocol) {
        super(url, protocol, { origin: 'https://site.example' });
      }
    }
    await expect(take(new Client(app.url, null).subscribe(READ, {}, ForeignSocket), 1)).rejects.toMatchObject(
      { code: 4403 },
    );
  });
});
