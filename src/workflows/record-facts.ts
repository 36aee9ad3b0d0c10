import type { ReferenceFact } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import type { Database } from '../store/database.js';
import { appendReferenceFacts } from '../store/queries/reference-facts.js';

/**
 * Records reference facts, all or nothing.
 * @param action names the write in the audit log, such as "record rating"
 * @param make checks the input against what is already known, and throws a `Refusal` or gives the facts
 */
export function recordFacts<F extends ReferenceFact>(
  database: Database,
  author: string,
  action: string,
  make: (market: Snapshot) => readonly F[],
): Promise<readonly F[]> {
  return database.write(author, async (writer) => {
    const facts = await writer.view.evaluate(make);
    await appendReferenceFacts(
      writer.sql,
      facts,
      writer.record(action, { keys: facts.slice(0, 20).map(({ key }) => key) }),
    );
    return facts;
  });
}
