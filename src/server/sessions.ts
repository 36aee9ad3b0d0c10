import { CloseCode } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Sql } from '../store/sql.js';
import { View } from '../store/view.js';
import { isTokenLive, type Caller } from '../workflows/tokens.js';
import { TooManyRequests } from './limits.js';
import type { Metrics } from './metrics.js';

const SWEEP_MS = 1000;

/** The open sockets, with their callers. It closes those whose token has expired or been revoked, on any node. */
export class Sessions {
  private readonly sockets = new Map<WebSocket, { caller: Caller; operations: Set<string> }>();
  private readonly operationCounts = new Map<string, number>();
  private readonly timer = setInterval(() => void this.sweep(), SWEEP_MS).unref();
  private isSweeping = false;

  constructor(
    private readonly sql: Sql,
    private readonly mostOperations: number,
    private readonly metrics: Metrics,
  ) {}

  open(socket: WebSocket, caller: Caller): void {
    if (socket.readyState !== socket.OPEN) return;
    const operations = new Set<string>();
    this.sockets.set(socket, { caller, operations });
    this.metrics.sockets.inc();
    socket.once('close', () => {
      for (const id of operations) this.endOperation(socket, id);
      this.sockets.delete(socket);
      this.metrics.sockets.dec();
    });
  }

  beginOperation(socket: WebSocket, id: string): void {
    const session = this.sockets.get(socket);
    if (!session || session.operations.has(id)) return;
    if ((this.operationCounts.get(session.caller.name) ?? 0) >= this.mostOperations)
      throw new TooManyRequests(`a token may have up to ${this.mostOperations} subscriptions open`);
    session.operations.add(id);
    this.count(session.caller, 1);
  }

  endOperation(socket: WebSocket, id: string): void {
    const session = this.sockets.get(socket);
    if (session?.operations.delete(id)) this.count(session.caller, -1);
  }

  /** Closes the socket if its token no longer holds. Sockets that share a view share one statement. */
  async confirm(socket: WebSocket, view: View): Promise<boolean> {
    const caller = this.sockets.get(socket)?.caller;
    if (!caller) return false;
    const hasExpired = caller.expiresAt != null && caller.expiresAt.getTime() <= Date.now();
    if (!hasExpired && (caller.tokenId === undefined || (await view.load(isTokenLive, caller.tokenId))))
      return true;
    socket.close(CloseCode.Forbidden, 'Forbidden');
    return false;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private count({ name }: Caller, change: number): void {
    const count = (this.operationCounts.get(name) ?? 0) + change;
    if (count > 0) this.operationCounts.set(name, count);
    else this.operationCounts.delete(name);
    this.metrics.subscriptions.inc(change);
  }

  private async sweep(): Promise<void> {
    if (this.isSweeping) return;
    this.isSweeping = true;
    // Tokens have no revision. While the database is down nothing is delivered, so a failure can wait for the next sweep.
    const view = new View(this.sql, 0);
    await Promise.allSettled([...this.sockets.keys()].map((socket) => this.confirm(socket, view)));
    this.isSweeping = false;
  }
}
