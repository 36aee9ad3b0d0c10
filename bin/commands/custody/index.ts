import type { Command } from 'commander';
import { exportCommand } from './export.js';

export const CUSTODY_COMMANDS: readonly Command[] = [exportCommand];
