import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { latestRevision } from '../store/revisions.js';
import type { Sql } from '../store/sql.js';

let processMetrics: Registry | undefined;

/** Labels come from short fixed lists: none holds a fund, a token or anything a client typed. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly requests = new Histogram({
    name: 'apreco_http_request_duration_seconds',
    help: 'Time to answer an HTTP request.',
    labelNames: ['route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300],
    registers: this.registers,
  });
  readonly errors = new Counter({
    name: 'apreco_graphql_errors_total',
    help: 'GraphQL errors sent to clients, over HTTP and sockets.',
    labelNames: ['code'],
    registers: this.registers,
  });
  readonly sockets = this.gauge('apreco_sockets', 'Open, authenticated sockets.');
  readonly subscriptions = this.gauge('apreco_subscriptions', 'Operations open on sockets.');
  private readonly databaseUp = this.gauge('apreco_database_up', '1 if the database answers.');
  private readonly revision = this.gauge('apreco_revision', 'The number of writes committed, by all nodes.');

  constructor(private readonly sql: Sql) {
    if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  }

  async text(): Promise<string> {
    const revision = await latestRevision(this.sql).catch(() => undefined);
    this.databaseUp.set(revision === undefined ? 0 : 1);
    if (revision !== undefined) this.revision.set(revision);
    return `${await this.registry.metrics()}\n${(await processMetrics?.metrics()) ?? ''}`;
  }

  private gauge(name: string, help: string): Gauge {
    return new Gauge({ name, help, registers: this.registers });
  }
}
