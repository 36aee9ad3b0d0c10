import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Router, type RequestHandler } from 'express';
import type { Logger } from 'pino';
import { Registry } from 'prom-client';
import type { Sql } from '../store/sql.js';
import type { Caller } from '../workflows/tokens.js';
import type { Authenticate } from './authentication.js';
import { requireRole } from './http-guards.js';
import type { Metrics } from './metrics.js';

const ROUTES = ['graphql', 'imports', 'healthz', 'livez', 'readyz', 'metrics'];
const READINESS_PATIENCE_MS = 5000;

/** Gives each request an id, a proxy's if it sent one, then times and logs it. Never its query, body or headers. */
export function observeRequests(log: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const requestId = /^[\w-]{8,64}$/.exec(request.get('X-Request-Id') ?? '')?.[0] ?? randomUUID();
    response.set('X-Request-Id', requestId).locals.requestId = requestId;
    const route = ROUTES.find((name) => name === request.path.split('/')[1]) ?? 'other';
    const stopTimer = metrics.requests.startTimer();
    response.once('close', () => {
      const status = response.statusCode;
      const ms = Math.round(stopTimer({ route, status }) * 1000);
      const caller = (response.locals.caller as Caller | undefined)?.name;
      log.debug({ requestId, method: request.method, route, status, ms, caller }, 'request');
    });
    next();
  };
}

export function monitoringRoutes(sql: Sql, authenticate: Authenticate, metrics: Metrics): Router {
  const routes = Router();
  routes.get('/livez', (_request, response) => void response.json({ status: 'ok' }));
  routes.get(['/readyz', '/healthz'], async (_request, response) => {
    const answer = sql.rows('SELECT 1').then(
      () => true,
      () => false,
    );
    const isReady = await Promise.race([answer, sleep(READINESS_PATIENCE_MS, false, { ref: false })]);
    response.status(isReady ? 200 : 503).json({ status: isReady ? 'ok' : 'the database does not answer' });
  });
  routes.get('/metrics', requireRole(authenticate, 'read'), async (_request, response) => {
    response.type(Registry.PROMETHEUS_CONTENT_TYPE).send(await metrics.text());
  });
  return routes;
}
