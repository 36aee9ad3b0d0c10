import type { Command } from 'commander';
import { withStorageFlags, type StorageFlags } from '../../storage.js';

export interface SelectionFlags extends StorageFlags {
  administrator?: string;
  fund?: string[];
  json?: boolean;
}

export function withSelectionFlags(command: Command): Command {
  return withStorageFlags(command)
    .option('--administrator <code>', "only this administrator's funds")
    .option('--fund <code...>', 'only these funds, by code or CNPJ')
    .option('--json', 'print JSON, in the shape of the API');
}
