import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Day } from '../../calendar/day.js';
import { EmptyReply, MAX_REPLY_BYTES } from '../../formats/official/json-reply.js';
import { calendarOn } from '../../market/calendars.js';
import { Refusal } from '../../math/refusal.js';
import type { Database } from '../../store/database.js';
import { importFile } from '../import-file.js';
import type { HashedFile } from '../spool.js';
import { NoFile, withDownloaded, type Patience } from './http.js';
import { planDownloads } from './plan.js';
import type { Download, Service, Source, Wanted } from './source.js';

/** After so many files in a row that every attempt failed on, a service is taken to be down. */
const FAILURES_TO_GIVE_UP = 3;
const MOST_GAPS_NAMED = 10;

export interface FetchRequest extends Wanted, Patience {
  sources: readonly Source[];
  addresses: Record<Service, string>;
  /** Where a download goes that could not be imported. */
  keepFolder: string;
  onProgress?: (done: number, total: number, activity: string) => void;
}

interface Outcome {
  /**
   * NOT_DUE: the publisher has none, and need not yet. INCOMPLETE: imported, but without some days.
   * MISSING: the publisher has none. FAILED: there was no answer to rely on.
   */
  status: 'IMPORTED' | 'NOT_DUE' | 'INCOMPLETE' | 'MISSING' | 'REFUSED' | 'FAILED';
  reason?: string;
  details?: readonly string[];
  importId?: string;
  recorded?: number;
  warnings?: readonly string[];
  /** The days or months that a series lacks. */
  gaps?: readonly string[];
  keptAt?: string;
}

export type FetchedFile = Outcome & Record<'source' | 'name' | 'covers' | 'url', string>;

export interface FetchReport {
  from: Day;
  to: Day;
  isComplete: boolean;
  /** The sources that publish on none of the days. */
  closed: string[];
  files: FetchedFile[];
}

export const isLacking = ({ status }: FetchedFile): boolean => status !== 'IMPORTED' && status !== 'NOT_DUE';

/** The due days or months that a reply lacks. */
async function gapsIn(file: HashedFile, { series }: Download): Promise<string[]> {
  if (!series) return [];
  const lacking = new Set(series.due);
  try {
    for await (const { records = [] } of series.format.read(file, {}))
      for (const { date, period } of records) lacking.delete(period ?? date);
  } catch (error) {
    if (error instanceof EmptyReply) throw new NoFile('ABSENT', error.message);
    // The import refuses it in turn, in the same words as for any file.
    if (!(error instanceof Refusal)) throw error;
  }
  return [...lacking].map((day) => (series.isMonthly ? day.slice(0, 7) : day));
}

/** Under its own name, which readers need, in a folder named by its hash, so that no version overwrites another. */
async function keep(file: HashedFile, folder: string): Promise<string> {
  const location = path.resolve(folder, file.sha256.slice(0, 12), file.name);
  await mkdir(path.dirname(location), { recursive: true });
  await writeFile(location, file.stream());
  return location;
}

class Run {
  private readonly failuresInARow = new Map<Service, number>();

  constructor(
    private readonly database: Database,
    private readonly author: string,
    private readonly request: FetchRequest,
  ) {}

  async fetch(source: Source, download: Download, onActivity: (text: string) => void): Promise<FetchedFile> {
    const { service, code, whenMissing } = source;
    const { name, covers, series } = download;
    const url = this.request.addresses[service] + download.path;
    const about = { source: code, name, covers, url };
    const failures = this.failuresInARow.get(service) ?? 0;
    if (failures >= FAILURES_TO_GIVE_UP)
      return {
        ...about,
        status: 'FAILED',
        reason: `not tried, after ${failures} failures in a row at this address`,
      };
    this.failuresInARow.delete(service);
    const maxBytes = Math.min(this.request.maxBytes, series ? MAX_REPLY_BYTES : Infinity);
    try {
      const outcome = await withDownloaded({ ...this.request, maxBytes, url, name, onActivity }, (file) =>
        this.record(file, download, onActivity),
      );
      return { ...about, ...outcome };
    } catch (error) {
      if (!(error instanceof NoFile)) throw error;
      if (error.kind === 'TRANSIENT') this.failuresInARow.set(service, failures + 1);
      if (error.kind !== 'ABSENT') return { ...about, status: 'FAILED', reason: error.message };
      if (series?.due.length === 0) return { ...about, status: 'NOT_DUE', reason: error.message };
      return {
        ...about,
        status: 'MISSING',
        reason: error.message + (whenMissing ? ` (${whenMissing})` : ''),
      };
    }
  }

  private async record(
    file: HashedFile,
    download: Download,
    onActivity: (text: string) => void,
  ): Promise<Outcome> {
    const gaps = await gapsIn(file, download);
    try {
      const { id, recorded, warnings } = await importFile(this.database, this.author, file, {
        onProgress: (records) => onActivity(`${records} records read`),
      });
      const imported = { importId: String(id), recorded, warnings };
      if (gaps.length === 0) return { status: 'IMPORTED', ...imported };
      const more = gaps.length > MOST_GAPS_NAMED ? ` and ${gaps.length - MOST_GAPS_NAMED} more` : '';
      const reason = `it has nothing for ${gaps.slice(0, MOST_GAPS_NAMED).join(', ')}${more}`;
      return { status: 'INCOMPLETE', reason, gaps, ...imported };
    } catch (error) {
      // Kept after a fault too: the publisher may have dropped the file by the time that is mended.
      const kept = await keep(file, this.request.keepFolder).then(
        (keptAt) => ({ keptAt }),
        (failure: unknown) => ({ warnings: [`it could not be kept: ${String(failure)}`] }),
      );
      if (!(error instanceof Refusal)) throw error;
      return { status: 'REFUSED', reason: error.message, details: error.details, ...kept };
    }
  }
}

/** Downloads and imports each file in turn. One that is missing or bad is reported, and stops no other. */
export async function fetchMarketData(
  database: Database,
  author: string,
  request: FetchRequest,
): Promise<FetchReport> {
  const { from, to, today, sources, onProgress } = request;
  const calendars = await (
    await database.view()
  ).evaluate((market) => ({
    NATIONAL: calendarOn(market, 'NATIONAL', today),
    EXCHANGE: calendarOn(market, 'EXCHANGE', today),
  }));
  const { downloads, closed } = planDownloads(sources, request, calendars);
  const run = new Run(database, author, request);
  const files: FetchedFile[] = [];
  for (const { source, download } of downloads) {
    const onActivity = (text: string): void =>
      onProgress?.(files.length, downloads.length, `${download.name}: ${text}`);
    onActivity('asking');
    files.push(await run.fetch(source, download, onActivity));
  }
  return { from, to, isComplete: !files.some(isLacking), closed, files };
}
