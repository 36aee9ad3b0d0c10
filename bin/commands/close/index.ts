import type { Command } from 'commander';
import { closeCommand } from './close.js';
import { restateCommand } from './restate.js';
import { workerCommand } from './worker.js';

export const CLOSE_COMMANDS: readonly Command[] = [closeCommand, restateCommand, workerCommand];
