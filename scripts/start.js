// `npm start`. The server runs in this very process, so that signals reach it.
await import('./ensure-built.js');
process.argv.splice(2, 0, 'serve', '--demo');
await import('../dist/bin/apreco.js');
