// `npm start`. The server runs in this very process, so that signals reach it.
await import('./ensure-built.js');

// A signal sent to npm alone ends at its shell, which would leave the server running with nobody above it.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 500).unref();

process.argv.splice(2, 0, 'serve', '--demo');
await import('../dist/bin/apreco.js');
