// Preloaded into a server under measurement, to tell the benchmark what it has used.
import pg from 'pg';

let statements = 0;
const { query } = pg.Client.prototype;
pg.Client.prototype.query = function (...parameters) {
  statements++;
  return query.apply(this, parameters);
};

process.on('message', ({ collect }) => {
  if (collect) globalThis.gc();
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  process.send({
    statements,
    // Text that waits to be sent lies outside the heap, where only the resident size shows it.
    residentMegabytes: process.memoryUsage.rss() / 2 ** 20,
    peakMegabytes: Math.round(maxRSS / 1024),
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
  });
});
process.channel?.unref();
