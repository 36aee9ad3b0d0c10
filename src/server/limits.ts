import { GraphQLError } from 'graphql';

/** What one token may ask of one node. */
export interface Limits {
  requestsPerSecond: number;
  /** Operations open at once on all its sockets. */
  subscriptions: number;
  /** See `costOf`. */
  cost: number;
}

export const DEFAULT_LIMITS: Limits = { requestsPerSecond: 2000, subscriptions: 10_000, cost: 200_000_000 };

/** A token that was idle may spend this many seconds' worth of requests at once. */
const BURST_SECONDS = 10;

export function overLimit(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'LIMIT_EXCEEDED', http: { status: 400 } } });
}

export class TooManyRequests extends GraphQLError {
  constructor(message: string) {
    super(message, { extensions: { code: 'RATE_LIMITED' } });
  }
}

/** A bucket for each caller, which refills at a steady rate. */
export class RateLimiter {
  private readonly buckets = new Map<string, { left: number; at: number }>();
  private sweptAt = 0;

  constructor(private readonly perSecond: number) {}

  take(caller: string, now = performance.now()): void {
    this.forgetFull(now);
    const size = this.perSecond * BURST_SECONDS;
    const { left, at } = this.buckets.get(caller) ?? { left: size, at: now };
    const available = Math.min(size, left + ((now - at) / 1000) * this.perSecond);
    if (available < 1)
      throw new TooManyRequests(
        `a token may make ${this.perSecond} requests a second, in bursts of ${size}: try again in a second`,
      );
    this.buckets.set(caller, { left: available - 1, at: now });
  }

  private forgetFull(now: number): void {
    const refilled = now - BURST_SECONDS * 1000;
    if (this.sweptAt > refilled) return;
    this.sweptAt = now;
    for (const [caller, { at }] of this.buckets) if (at < refilled) this.buckets.delete(caller);
  }
}
