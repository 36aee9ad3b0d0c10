// An xls is a small file system ([MS-CFB]): streams are chains of sectors, and its directory is a tree.

const HEADER_TABLES = 109;
const ENTRY_BYTES = 128;
const SMALLEST_CHAINED_STREAM = 4096;
const [UNUSED, ROOT] = [0, 5];

function hasLoopsOrOverruns(bytes: Buffer): boolean {
  const sectorBytes = 2 ** bytes.readUInt16LE(30);
  if (sectorBytes !== 512 && sectorBytes !== 4096) return true;
  const perSector = sectorBytes / 4;
  const word = (at: number): number => (at >= 0 && at + 4 <= bytes.length ? bytes.readInt32LE(at) : -1);
  const start = (sector: number): number => (sector + 1) * sectorBytes;
  // No sector belongs to two chains, so one allowance serves them all.
  let sectorsLeft = Math.ceil(bytes.length / sectorBytes);
  function chain(first: number, next: (sector: number) => number): number[] {
    const sectors: number[] = [];
    for (let sector = first; sector >= 0 && sectorsLeft-- >= 0; sector = next(sector)) sectors.push(sector);
    return sectors;
  }

  const words = (at: number, length: number): number[] => Array.from({ length }, (_, n) => word(at + 4 * n));
  const moreTables = word(72) > 0 ? chain(word(68), (sector) => word(start(sector + 1) - 4)) : [];
  const tables = [
    words(76, HEADER_TABLES),
    ...moreTables.map((sector) => words(start(sector), perSector - 1)),
  ].flat();
  const next = (sector: number): number => {
    const table = tables[Math.floor(sector / perSector)] ?? -1;
    return table < 0 ? -1 : word(start(table) + 4 * (sector % perSector));
  };
  const entries = chain(word(48), next).flatMap((sector) =>
    Array.from({ length: sectorBytes / ENTRY_BYTES }, (_, n) => start(sector) + n * ENTRY_BYTES),
  );

  const parents = new Map<number, number>();
  let streamBytes = 0;
  for (const [index, at] of entries.entries()) {
    const [type, size] = [bytes[at + 66] ?? UNUSED, word(at + 120)];
    if (type !== ROOT) streamBytes += Math.max(size, 0);
    if (size >= SMALLEST_CHAINED_STREAM) chain(word(at + 116), next);
    // Some programs leave an unused entry's links at zero.
    for (const linked of words(at + 68, 3).filter((link) => link >= (type === UNUSED ? 1 : 0))) {
      if (linked === 0 || parents.has(linked)) return true;
      parents.set(linked, index);
    }
  }
  return sectorsLeft < 0 || streamBytes > bytes.length || hasCycle(parents);
}

function hasCycle(parents: ReadonlyMap<number, number>): boolean {
  const reachedFrom = new Map<number, number>();
  for (const first of parents.keys()) {
    let entry: number | undefined = first;
    for (; entry !== undefined && !reachedFrom.has(entry); entry = parents.get(entry))
      reachedFrom.set(entry, first);
    if (entry !== undefined && reachedFrom.get(entry) === first) return true;
  }
  return false;
}

/** False for damage that the parser would follow round in circles, until memory ran out. */
export function isSoundCompoundFile(bytes: Buffer): boolean {
  return bytes.length >= 512 && !hasLoopsOrOverruns(bytes);
}
