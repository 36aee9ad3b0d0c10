// Runs the benchmarks named, or all, one at a time. It fails if any misses a target. Build first.
//   node bench/index.js [pricing] [close] [dashboard] [subscriptions] [import]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BENCHMARKS = ['pricing', 'close', 'dashboard', 'subscriptions', 'import'];

const named = process.argv.slice(2);
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown !== undefined) {
  console.error(`there is no benchmark "${unknown}": choose from ${BENCHMARKS.join(', ')}`);
  process.exit(2);
}

const failed = (named.length > 0 ? named : BENCHMARKS).filter((name) => {
  console.log(`\n${name}`);
  const file = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  return spawnSync(process.execPath, [file], { stdio: 'inherit' }).status !== 0;
});
console.log(failed.length > 0 ? `\nFAILED: ${failed.join(', ')}` : '\nEvery target holds.');
if (failed.length > 0) process.exitCode = 1;
