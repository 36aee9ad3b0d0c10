import { setTimeout as sleep } from 'node:timers/promises';
import { megabytes, readHead } from '../../formats/input/input-file.js';
import { decodeHead } from '../../formats/input/text.js';
import { withSpooled, type HashedFile } from '../spool.js';

/** A reply that trickles in never stalls, so it is also held to this many time-outs in all. */
const TIMEOUTS_A_DOWNLOAD = 30;
const LONGEST_WAIT_MS = 60_000;
const EMPTY_ZIP = 'PK\x05\x06';

export interface Patience {
  /** The longest silence, before the reply or in the middle of it. */
  timeoutMs: number;
  attempts: number;
  /** Before the second attempt. It doubles for each one after. */
  retryDelayMs: number;
  maxBytes: number;
}

export interface Transfer extends Patience {
  url: string;
  name: string;
  onActivity: (text: string) => void;
}

/**
 * Why a download gave no file. ABSENT: the publisher says it has none. TRANSIENT: another attempt may work.
 * PERMANENT: it will not.
 */
export class NoFile extends Error {
  constructor(
    readonly kind: 'ABSENT' | 'TRANSIENT' | 'PERMANENT',
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

function checkStatus({ ok, status, headers }: Response): void {
  if (ok) return;
  const message = `the server answered ${status}`;
  if (status === 404 || status === 410) throw new NoFile('ABSENT', message);
  if (status !== 408 && status !== 429 && status < 500) throw new NoFile('PERMANENT', message);
  throw new NoFile('TRANSIENT', message, Number(headers.get('retry-after')) * 1000 || 0);
}

function causeOf(error: unknown): string {
  if (error instanceof AggregateError) return causeOf(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : causeOf(error.cause);
}

async function* bytesOf({ url, timeoutMs, maxBytes, onActivity }: Transfer): AsyncIterable<Uint8Array> {
  const controller = new AbortController();
  const giveUpAfter = (ms: number, what: string): NodeJS.Timeout =>
    setTimeout(() => controller.abort(new NoFile('TRANSIENT', `${what} ${ms / 1000} s`)), ms);
  const silence = giveUpAfter(timeoutMs, 'the server sent nothing for');
  const deadline = giveUpAfter(timeoutMs * TIMEOUTS_A_DOWNLOAD, 'the download took more than');
  const checkSize = (size: number): void => {
    if (size > maxBytes)
      throw new NoFile('PERMANENT', `the file is over the limit of ${megabytes(maxBytes)}`);
  };
  try {
    const response = await fetch(url, { signal: controller.signal, headers: { 'user-agent': 'apreco' } });
    checkStatus(response);
    checkSize(Number(response.headers.get('content-length')));
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      silence.refresh();
      checkSize((size += chunk.length));
      onActivity(megabytes(size));
      yield chunk;
    }
  } catch (error) {
    throw error instanceof NoFile
      ? error
      : new NoFile('TRANSIENT', `the connection failed (${causeOf(error)})`);
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
    controller.abort();
  }
}

/** These services answer 200 even when they are down or have no file. */
async function checkIsData(file: HashedFile): Promise<void> {
  const head = await readHead(file, 1024);
  if (head.length === 0) throw new NoFile('ABSENT', 'the server sent an empty file');
  if (head.toString('latin1').startsWith(EMPTY_ZIP))
    throw new NoFile('ABSENT', 'the server sent an empty zip');
  if (/^\s*(?=<)[^]*<(!doctype html|html|head|body)[\s>]/i.test(decodeHead(head)))
    throw new NoFile('TRANSIENT', 'the server sent a web page instead of data');
}

/** Downloads a file, with retries, and lends it to `work`. Throws `NoFile` when there is none to lend. */
export async function withDownloaded<T>(
  transfer: Transfer,
  work: (file: HashedFile) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await withSpooled(transfer.name, bytesOf(transfer), async (file) => {
        await checkIsData(file);
        return work(file);
      });
    } catch (error) {
      if (!(error instanceof NoFile) || error.kind !== 'TRANSIENT') throw error;
      if (attempt >= transfer.attempts)
        throw attempt === 1
          ? error
          : new NoFile(error.kind, `${error.message}, on the last of ${attempt} attempts`);
      transfer.onActivity(`${error.message}; trying again`);
      const wait = Math.max(transfer.retryDelayMs * 2 ** (attempt - 1), error.retryAfterMs);
      await sleep(Math.min(wait, LONGEST_WAIT_MS));
    }
  }
}
