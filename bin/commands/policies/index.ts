import type { Command } from 'commander';

export const POLICY_COMMANDS: readonly Command[] = [];
