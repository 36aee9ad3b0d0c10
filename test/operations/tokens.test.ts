import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createToken, revokeToken } from '../../src/workflows/tokens.js';
import { useApp } from '../support/app.js';
import { Client, take } from '../support/client.js';
import { DAY } from '../support/samples.js';
import { until } from '../support/until.js';

const FUNDS = '{ funds { nodes { code } } }';
const EVENTS = 'subscription { quotaPublished { quota { nav } } }';

/** The next result of a subscription that the server has taken on, or how its socket closed. */
async function listening(app, client) {
  const open = async () => {
    const response = await fetch(`${app.url}/metrics`, { headers: app.api.headers });
    return Number(/^apreco_subscriptions (\d+)/m.exec(await response.text())[1]);
  };
  await until(async () => (await open()) === 0);
  const outcome = take(client.subscribe(EVENTS), 1).catch(({ code }) => code);
  await until(async () => (await open()) === 1);
  return { outcome };
}

describe('a named token', () => {
  const app = useApp();
  const clientFor = async (name, terms = {}) =>
    new Client(app.url, await createToken(app.database, 'test', name, ['read'], terms));

  it('loses its idle socket when it is revoked', async () => {
    const { outcome } = await listening(app, await clientFor('idle'));
    await revokeToken(app.database, 'test', 'idle');
    expect(await outcome).toBe(4403);
  });

  it('gets nothing that is published after it is revoked', async () => {
    await app.api.createFund('A');
    await app.api.hold('A', DAY, {}, { cash: '1000' });
    const { outcome } = await listening(app, await clientFor('quick'));
    await revokeToken(app.database, 'test', 'quick');
    expect(await app.api.publish('A', DAY)).toMatchObject({ version: 1 });
    expect(await outcome).toBe(4403);
  });

  it('stops when it expires, and gives up its name', async () => {
    const expiresAt = new Date(Date.now() + 3_600_000);
    const client = await clientFor('brief', { expiresAt });
    expect(await client.query('{ caller { expiresAt } }')).toEqual({
      caller: { expiresAt: expiresAt.toISOString() },
    });
    const { outcome } = await listening(app, client);
    await app.database.rows("UPDATE token SET expires_at = now() - interval '1 second' WHERE name = 'brief'");
    expect([(await client.send(FUNDS)).status, await outcome]).toEqual([401, 4403]);
    expect((await (await clientFor('brief')).send(FUNDS)).status).toBe(200);
  });

  it.each([
    ['late', { expiresAt: new Date(0) }, /already passed/],
    ['lost', { funds: ['NONE'] }, /no fund/],
    ['lost', { administrator: 'NONE' }, /no administrator/],
    ['both', { administrator: 'DEFAULT', funds: ['A'] }, /not both/],
    ['apreco', {}, /kept for authors/],
  ])('is not made as %s with %o', async (name, terms, message) => {
    await expect(clientFor(name, terms)).rejects.toThrow(message);
  });
});

describe('a JWT', async () => {
  const [keys, strangers] = await Promise.all([generateKeyPair('ES256'), generateKeyPair('ES256')]);
  const jwks = JSON.stringify({ keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'one' }] });
  const identityProvider = { jwksUrl: '', issuer: 'https://id.example', audience: 'apreco' };
  let isDown = true;
  const provider = createServer((_, response) => response.writeHead(isDown ? 500 : 200).end(jwks));
  beforeAll(async () => {
    await once(provider.listen(0, '127.0.0.1'), 'listening');
    identityProvider.jwksUrl = `http://127.0.0.1:${provider.address()['port']}/keys`;
  });
  afterAll(() => void provider.close());
  const app = useApp({ identityProvider, logLevel: 'silent' });

  const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
  const claims = (change) => ({
    iss: identityProvider.issuer,
    aud: 'apreco',
    sub: 'ana',
    exp: inSeconds(3600),
    apreco_roles: ['read', 'of another program'],
    apreco_scope: 'all',
    ...change,
  });
  const signed = async (change = {}, key: Parameters<SignJWT['sign']>[0] = keys.privateKey, alg = 'ES256') =>
    new Client(app.url, await new SignJWT(claims(change)).setProtectedHeader({ alg, kid: 'one' }).sign(key));

  it('is put off, not called wrong, while the provider is down', async () => {
    expect((await (await signed()).send(FUNDS)).status).toBe(503);
    isDown = false;
    expect((await (await signed()).send(FUNDS)).status).toBe(200);
  });

  it('carries a name, roles and a scope', async () => {
    for (const code of ['A', 'B']) await app.api.createFund(code);
    const client = await signed({ apreco_scope: { funds: ['b'] } });
    expect(await client.query('{ caller { name roles } funds { totalCount nodes { code } } }')).toEqual({
      caller: { name: 'jwt:ana', roles: ['read'] },
      funds: { totalCount: 1, nodes: [{ code: 'B' }] },
    });
  });

  it.each([
    { iss: 'https://other.example' },
    { aud: 'other' },
    { exp: 1 },
    { exp: undefined },
    { sub: undefined },
    { apreco_scope: undefined },
    { apreco_scope: { funds: [] } },
  ])('is refused with %o', async (change) => {
    expect((await (await signed(change)).send(FUNDS)).status).toBe(401);
  });

  it("is refused unless the provider's key signed it", async () => {
    for (const client of [
      await signed({}, strangers.privateKey),
      await signed({}, Buffer.from(jwks), 'HS256'),
      new Client(app.url, new UnsecuredJWT(claims({})).encode()),
    ])
      expect((await client.send(FUNDS)).status).toBe(401);
  });

  it('reads nothing without a role, on either transport', async () => {
    const client = await signed({ apreco_roles: [] });
    expect((await client.send(FUNDS)).status).toBe(403);
    await expect(take(client.subscribe(FUNDS), 1)).rejects.toMatchObject({ code: 4403 });
  });

  it('loses its socket when it expires', async () => {
    const client = await signed({ exp: inSeconds(3) });
    await expect(take(client.subscribe(EVENTS), 1)).rejects.toMatchObject({ code: 4403 });
  });
});
