import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './database.js';
import { Listener } from './listener.js';
import {
  newestCursor,
  PUBLICATION_CHANNEL,
  publicationsAfter,
  type Publication,
} from './queries/publications.js';
import type { View } from './view.js';

export interface QuotaEvent {
  publication: Publication;
  /** Fresh when the event was read, and shared by all who got it then, so their queries are batched too. */
  view: View;
}

interface Batch {
  /** It holds every publication above this cursor, up to and including `last`. */
  after: number;
  last: number;
  events: readonly QuotaEvent[];
}

const BATCH_SIZE = 500;
const KEPT_BATCHES = 32;
const KEPT_MS = 30_000;
/** A connection can die without a sound, so the ledger is also read when nothing woke us. */
const POLL_MS = 5000;
const RETRY_MS = 500;

/**
 * Follows the ledger of publications for all of this process's subscribers. NOTIFY only wakes it, and each
 * subscriber holds nothing but a cursor, so neither a lost connection nor a slow client loses an event.
 */
export class QuotaFeed {
  private recent: (Batch & { readAt: number })[] = [];
  private readonly waiting = new Set<() => void>();
  private readonly listener: Listener;
  private readonly poll = setInterval(() => this.wake(), POLL_MS).unref();
  private reading: Promise<void> | undefined;
  private wakes = 0;
  private closed = false;

  private constructor(
    private readonly database: Database,
    private head: number,
    private readonly onError: (error: unknown) => void,
  ) {
    this.listener = new Listener(database.url, PUBLICATION_CHANNEL, () => this.wake());
  }

  static async start(database: Database, onError: (error: unknown) => void): Promise<QuotaFeed> {
    const feed = new QuotaFeed(database, await newestCursor(await database.view()), onError);
    await feed.listener.connect();
    return feed;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.poll);
    for (const resume of this.waiting) resume();
    await this.listener.close();
    await this.reading;
  }

  /** Every publication after the cursor, in order, once. It reads on only as fast as it is consumed. */
  follow(after: number, fundIds?: readonly number[]): AsyncIterableIterator<QuotaEvent> {
    const stop = new AbortController();
    const events = this.events(after, fundIds, stop.signal);
    return {
      [Symbol.asyncIterator]() {
        return this;
      },
      next: () => events.next(),
      // A generator would only notice its end at the next publication.
      return: () => {
        stop.abort();
        return events.return(undefined);
      },
    };
  }

  private async *events(
    after: number,
    fundIds: readonly number[] | undefined,
    stop: AbortSignal,
  ): AsyncGenerator<QuotaEvent, undefined> {
    const wanted = fundIds && new Set(fundIds);
    // Batches read before the subscription began carry views that may be out of date by now.
    const sharedFrom = this.head;
    let cursor = after;
    while (!this.closed && !stop.aborted) {
      if (cursor >= this.head) {
        await this.nextBatch(stop);
        continue;
      }
      const shared = this.recent.find(
        (batch) => batch.after >= sharedFrom && batch.after <= cursor && cursor < batch.last,
      );
      const batch = shared ?? (await this.catchUp(cursor, fundIds));
      for (const event of batch.events) {
        if (event.publication.id > cursor && (wanted?.has(event.publication.fundId) ?? true)) yield event;
      }
      cursor = batch.last;
    }
  }

  private nextBatch(stop: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const resume = (): void => {
        this.waiting.delete(resume);
        stop.removeEventListener('abort', resume);
        resolve();
      };
      this.waiting.add(resume);
      stop.addEventListener('abort', resume);
    });
  }

  private async catchUp(cursor: number, fundIds: readonly number[] | undefined): Promise<Batch> {
    try {
      return await this.read(cursor, fundIds);
    } catch (error) {
      // A read that the server's own shutdown cut short is no fault.
      if (!this.closed) this.onError(error);
      await sleep(RETRY_MS);
      return { after: cursor, last: cursor, events: [] };
    }
  }

  private async read(after: number, fundIds?: readonly number[]): Promise<Batch> {
    const { head } = this;
    const publications = await publicationsAfter(this.database, after, BATCH_SIZE, fundIds);
    const newest = publications.at(-1)?.id;
    if (newest === undefined) return { after, last: Math.max(after, head), events: [] };
    const view = await this.database.view();
    const last = publications.length < BATCH_SIZE ? Math.max(newest, head) : newest;
    return { after, last, events: publications.map((publication) => ({ publication, view })) };
  }

  private wake(): void {
    this.wakes++;
    this.reading ??= this.readNew()
      .catch(this.onError)
      .finally(() => (this.reading = undefined));
  }

  private async readNew(): Promise<void> {
    for (let more = true; more && !this.closed;) {
      const { wakes } = this;
      const batch = await this.read(this.head);
      this.recent = this.recent.filter(({ readAt }) => Date.now() - readAt < KEPT_MS).slice(-KEPT_BATCHES);
      if (batch.events.length > 0) {
        this.recent.push({ ...batch, readAt: Date.now() });
        this.head = batch.last;
        for (const resume of [...this.waiting]) resume();
      }
      more = batch.events.length === BATCH_SIZE || this.wakes > wakes;
    }
  }
}
