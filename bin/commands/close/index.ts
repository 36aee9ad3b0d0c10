import type { Command } from 'commander';

export const CLOSE_COMMANDS: readonly Command[] = [];
