import type { Command } from 'commander';

export const CONTROL_COMMANDS: readonly Command[] = [];
