import { Refusal } from '../math/refusal.js';
import type { Database } from '../store/database.js';
import { hasRevision } from '../store/revisions.js';
import { CREDIT_DEMO } from './credit/index.js';
import { SPREAD_DEMO } from './spreads/index.js';
import { DERIVATIVE_DEMO } from './derivatives/index.js';
import { OTC_DEMO } from './otc/index.js';
import { ALTERNATIVE_DEMO } from './alternatives/index.js';
import { COMMITTEE_DEMO } from './committee/index.js';
import { BOOK_DEMO } from './books/index.js';
import { CUSTODY_DEMO } from './custody/index.js';
import { CONTROL_DEMO } from './controls/index.js';
import { federalBonds } from './federal-bonds.js';
import { DEMO_AUTHOR, type DemoPart } from './part.js';
import { marketData } from './market.js';
import { shares } from './shares.js';

/** In order: a part may hold the instruments of those before it. */
const PARTS: readonly DemoPart[] = [
  federalBonds,
  shares,
  marketData,
  ...CREDIT_DEMO,
  ...SPREAD_DEMO,
  ...DERIVATIVE_DEMO,
  ...OTC_DEMO,
  ...ALTERNATIVE_DEMO,
  ...COMMITTEE_DEMO,
  ...BOOK_DEMO,
  ...CUSTODY_DEMO,
  ...CONTROL_DEMO,
];

const STARTED = 'start demo';

function mark(database: Database, action: string): Promise<number> {
  return database.write(DEMO_AUTHOR, (writer) => Promise.resolve(writer.record(action)));
}

/** Loads the parts that are not loaded yet. The demo is read without a token, so it never joins real data. */
export async function loadDemo(database: Database): Promise<void> {
  if (!(await hasRevision(database, STARTED))) {
    if ((await database.rows("SELECT 1 FROM revision WHERE action NOT LIKE '% token' LIMIT 1")).length > 0) {
      throw new Refusal(
        'CONFLICT',
        'this database holds data of its own, and the demo keeps to an empty one: run "apreco serve" without --demo, or give the demo another data folder',
      );
    }
    await mark(database, STARTED);
  }
  for (const part of PARTS) {
    const loaded = `load demo: ${part.name}`;
    if (await hasRevision(database, loaded)) continue;
    await part.load(database);
    await mark(database, loaded);
  }
}
