import type { Command } from 'commander';

export const CUSTODY_COMMANDS: readonly Command[] = [];
