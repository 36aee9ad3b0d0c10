import type { Command } from 'commander';
import { reportCommand } from './report.js';

export const CONTROL_COMMANDS: readonly Command[] = [reportCommand];
