import { cpus, loadavg } from 'node:os';

export const rounded = (value) => Number(value.toPrecision(3));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints the figures and the checks, each a `[text, holds]`. One that does not hold fails the process. */
export function report(table, checks) {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}`,
  );
  console.table(table);
  for (const [check, holds] of checks) console.log(`${holds ? 'ok    ' : 'FAILED'} ${check}`);
  if (checks.some(([, holds]) => !holds)) process.exitCode = 1;
}
