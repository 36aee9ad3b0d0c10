#!/usr/bin/env node
import { printFailure } from './output.js';
import { program } from './program.js';

// A closed pipe, as after `| head`, must not end the process before it lets go of the database.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printFailure(error);
});

await program.parseAsync().catch(printFailure);
