/** Each fund that is waiting, and those that it waits for. */
export type Waits = ReadonlyMap<number, readonly number[]>;

/** The shortest way from a fund through those that it holds back to itself, both ends included, if there is one. */
export function cycleThrough(waits: Waits, start: number): number[] | undefined {
  const cameFrom = new Map<number, number>();
  const queue = [start];
  for (const fund of queue) {
    for (const next of waits.get(fund) ?? []) {
      if (next === start) {
        const path = [start];
        for (let at: number | undefined = fund; at !== undefined; at = cameFrom.get(at)) path.unshift(at);
        return path;
      }
      if (cameFrom.has(next)) continue;
      cameFrom.set(next, fund);
      queue.push(next);
    }
  }
  return undefined;
}

export function describeCycle(codes: readonly string[]): string {
  return `funds hold each other in a circle, so none can be valued first: ${codes.join(' → ')}`;
}
