import { expect, it } from 'vitest';
import { batchesOf, workbook } from '../support/files.js';

const rows = Array.from({ length: 300 }, (_, n) => ['A', '2025-02-11', `TEST${n}`, 1, 1000]);
const sound = workbook(
  { Holdings: [['fund', 'date', 'instrument', 'quantity', 'quotas_outstanding'], ...rows] },
  'xls',
);
const sectorAt = (sector) => (sector + 1) * 512;
const [table, directory] = [76, 48].map((at) => sectorAt(sound.readInt32LE(at)));
const [first, stream] = [directory + 128, directory + 256];
const second = sound.readInt32LE(stream + 116) + 1;

it.each([
  [
    'a chain of sectors',
    [
      [stream + 116, second],
      [table + 4 * second, second],
    ],
  ],
  [
    'the directory',
    [
      [first + 76, 2],
      [stream + 76, 1],
      [first + 72, -1],
    ],
  ],
])('refuses an xls in which %s runs in a circle', async (_, changes) => {
  expect(await batchesOf(sound)).toMatchObject([{ format: 'holdings' }]);
  const damaged = Buffer.from(sound);
  for (const [at, value] of changes) damaged.writeInt32LE(value, at);
  await expect(batchesOf(damaged)).rejects.toThrow(/cut off or damaged/);
});
