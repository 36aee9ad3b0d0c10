import { createRequire } from 'node:module';
import { Command } from 'commander';
import { fetchCommand } from './commands/fetch.js';
import { importCommand } from './commands/import.js';
import { migrateCommand } from './commands/migrate.js';
import { navCommand } from './commands/nav.js';
import { priceCommand } from './commands/price.js';
import { serveCommand } from './commands/serve.js';
import { tokenCommand } from './commands/token.js';
import { POLICY_COMMANDS } from './commands/policies/index.js';
import { CONTROL_COMMANDS } from './commands/controls/index.js';
import { CUSTODY_COMMANDS } from './commands/custody/index.js';
import { CLOSE_COMMANDS } from './commands/close/index.js';
import { OPERATION_COMMANDS } from './commands/operations/index.js';

const COMMANDS = [
  serveCommand,
  importCommand,
  fetchCommand,
  priceCommand,
  navCommand,
  ...POLICY_COMMANDS,
  ...CONTROL_COMMANDS,
  ...CUSTODY_COMMANDS,
  ...CLOSE_COMMANDS,
  ...OPERATION_COMMANDS,
  tokenCommand,
  migrateCommand,
];

const { version, description } = createRequire(import.meta.url)('apreco/package.json') as Record<
  'version' | 'description',
  string
>;
export const program = new Command('apreco').description(description).version(version);
for (const command of COMMANDS) program.addCommand(command);
