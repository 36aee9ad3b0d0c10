import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseDay } from '../src/calendar/day.js';
import { Refusal } from '../src/math/refusal.js';

/** Lets commander report a refused value against its flag. */
export function parsedBy<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof Refusal ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function dayOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser(parsedBy(parseDay));
}

export interface ValuationFlags {
  date: string;
  policy?: string;
  knownAt?: string;
  json?: boolean;
}

export function withValuationFlags(command: Command): Command {
  return command
    .addOption(dayOption('--date <day>', 'the day, as YYYY-MM-DD').makeOptionMandatory())
    .option('--policy <code>', "the pricing policy (default: the administrator's)")
    .option(
      '--known-at <instant>',
      'use only what had been recorded by then, such as 2025-02-11T19:30:00-03:00',
    )
    .option('--json', 'print JSON, in the shape of the API');
}
