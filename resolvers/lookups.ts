import { present } from '../src/math/collections.js';
import { allSources, type PriceSource } from '../src/store/queries/sources.js';
import { revisionById, type Revision } from '../src/store/revisions.js';
import type { Context } from './context.js';

export async function sourceOf(context: Context, code: string): Promise<PriceSource> {
  const sources = await (await context.view()).load(allSources, null);
  return sources.find((source) => source.code === code) ?? { code, name: code };
}

/** When a row was written, and by whom. */
export async function revisionOf(context: Context, row: { revision: number }): Promise<Revision> {
  return present(await (await context.view()).load(revisionById, row.revision), 'the revision');
}
