import type { Command } from 'commander';
import { backupCommand, restoreCommand } from './backup.js';
import { verifyCommand } from './verify.js';

export const OPERATION_COMMANDS: readonly Command[] = [backupCommand, restoreCommand, verifyCommand];
