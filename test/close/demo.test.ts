import { expect, test } from 'vitest';
import { LAST_DEMO_DAY } from '../../src/demo/days.js';
import { figuresOf } from '../../src/policy/price.js';
import { publishedUses } from '../../src/store/controls/usage.js';
import { fundsInScope } from '../../src/store/queries/funds.js';
import { publicationOf, publishedLines } from '../../src/store/queries/publications.js';
import { publishedLineage, publishedPrice } from '../../src/store/queries/published-prices.js';
import { figuresOn } from '../../src/workflows/close/figures.js';
import { useApp } from '../support/app.js';
import { close, useWorker } from '../support/close.js';

const app = useApp({ demo: true });
useWorker(app);

const plain = (value) => JSON.parse(JSON.stringify(value));

test('the close finds, for every kind of instrument, the figures that were published one by one', async () => {
  const [{ count }] = await app.database.rows(
    'SELECT count(*) FROM publication WHERE date = $1 AND version = 1',
    [LAST_DEMO_DAY],
  );
  const result = await close(app.api, { date: LAST_DEMO_DAY });
  expect(count).toBeGreaterThan(10);
  expect(result.unchanged).toBe(count);
});

test('lineage reads back whole from its shared parts, and can be followed backwards through them', async () => {
  const view = await app.database.view();
  const inputsOf = (lineage) => [
    ...lineage.inputs,
    ...lineage.dropped.map(({ observation }) => observation),
    ...[...lineage.curves, ...lineage.parts].flatMap((inner) => inputsOf(inner.lineage)),
  ];
  const users = { CDI: new Set(), DI1F28: new Set(), DEMO3: new Set() };
  const funds = await view.load(fundsInScope, null);
  for (const fund of funds) {
    const publication = await view.load(publicationOf, { fundId: fund.id, date: LAST_DEMO_DAY });
    if (!publication) continue;
    const { positions } = await view.evaluate((market) => figuresOn(market, fund, LAST_DEMO_DAY));
    for (const [index, { priceId }] of (await view.load(publishedLines, publication.id)).entries()) {
      const { price } = positions[index];
      expect(plain(await view.load(publishedPrice, priceId))).toEqual(plain(figuresOf(price)));
      expect(plain(await view.load(publishedLineage, priceId))).toEqual(plain(price.explain()));
      for (const { key } of inputsOf(price.explain())) users[key]?.add(priceId);
    }
  }
  const within = { from: LAST_DEMO_DAY, to: LAST_DEMO_DAY, fundIds: funds.map(({ id }) => id) };
  for (const [key, priceIds] of Object.entries(users)) {
    const uses = await publishedUses(
      view,
      { key, importId: null, source: null, field: null, date: null },
      within,
      1000,
    );
    expect(priceIds.size).toBeGreaterThan(1);
    expect(new Set(uses.filter(({ isCurrent }) => isCurrent).map(({ priceId }) => priceId))).toEqual(
      priceIds,
    );
  }
});
