import type { Command } from 'commander';

export const OPERATION_COMMANDS: readonly Command[] = [];
