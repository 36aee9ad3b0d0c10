import { parseText } from '../../instruments/identifiers.js';
import { Refusal } from '../../math/refusal.js';
import type { Database } from '../../store/database.js';
import { appendPublications, type Publication } from '../../store/queries/publications.js';
import { PriceStore } from '../../store/queries/published-prices.js';
import { findCorrection, type Affected, type Correction, type CorrectionInput } from './corrections.js';
import { pricesIn, publicationFigures, type Figures } from './figures.js';

export interface RestatementInput extends CorrectionInput {
  reason: string;
  acknowledge?: string | null | undefined;
  fingerprint?: string | null | undefined;
}

export interface Restatement {
  correction: Correction;
  /** The new versions, in the order of `correction.affected`. */
  quotas: Publication[];
}

/** The failed checks that the publication's own acknowledgement does not already cover. */
export function newlyFailedChecks({ published, corrected }: Affected): string[] {
  if (corrected instanceof Refusal) return [];
  return corrected.failedChecks.filter((check) => !published.failedChecks.includes(check));
}

function refuseAny(
  affected: readonly Affected[],
  problemsOf: (item: Affected) => readonly string[],
  refusal: (details: string[]) => Refusal,
): void {
  const details = affected.flatMap((item) =>
    problemsOf(item).map((problem) => `${item.fund.code} on ${item.published.date}: ${problem}`),
  );
  if (details.length > 0) throw refusal(details);
}

export function obstaclesOf({ corrected }: Affected): readonly string[] {
  if (!(corrected instanceof Refusal)) return [];
  return corrected.details.length > 0 ? corrected.details : [corrected.message];
}

/** Publishes a new version of every affected publication, all in one revision or none. Repeating it finds none. */
export async function restateTogether(
  database: Database,
  author: string,
  input: RestatementInput,
): Promise<Restatement> {
  const reason = parseText(input.reason, 'reason');
  const given = input.acknowledge == null ? null : parseText(input.acknowledge, 'acknowledgement');
  return database.write(author, async (writer) => {
    const correction = await findCorrection(writer.view, input);
    const { affected } = correction;
    if (affected.length === 0) return { correction, quotas: [] };
    if (input.fingerprint != null && input.fingerprint !== correction.fingerprint)
      throw new Refusal('CONFLICT', 'the correction has changed since it was reviewed: review it again');
    refuseAny(
      affected,
      obstaclesOf,
      (details) =>
        new Refusal('UNPRICED_POSITIONS', 'some of the affected quotas cannot be worked out', details),
    );
    if (given === null) {
      const message = 'some of the new quotas fail checks: mend the data, or acknowledge them with a reason';
      refuseAny(affected, newlyFailedChecks, (details) => new Refusal('CHECKS_FAILED', message, details));
    }

    const changes = affected.filter(
      (item): item is Affected & { corrected: Figures } => !(item.corrected instanceof Refusal),
    );
    const prices = new PriceStore();
    await prices.store(
      writer.sql,
      changes.flatMap(({ corrected }) => pricesIn(corrected)),
    );
    const revision = writer.record('restate quotas', { from: input.from, quotas: changes.length, reason });
    const rows = changes.map(({ fund, published, corrected }) => ({
      ...publicationFigures(fund, corrected, prices),
      version: published.version + 1,
      reason,
      acknowledgement: corrected.failedChecks.length > 0 ? (given ?? published.acknowledgement) : null,
      // They rest on each other, so only their own revision shows all their inputs.
      inputRevision: revision,
      revision,
    }));
    return { correction, quotas: await appendPublications(writer.sql, rows) };
  });
}
