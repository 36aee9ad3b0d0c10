import { Refusal } from '../src/math/refusal.js';

type Cell = string | number | null | undefined;

/** Text from files and users must not be able to drive the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '?');

export function print(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Columns of numbers line up on the right. */
export function printTable(header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const lines = [header, ...rows.map((row) => row.map((cell) => String(cell ?? '')))];
  const columns = header.map((_, index) => {
    const cells = lines.map((line) => line[index] ?? '');
    return {
      width: cells.reduce((most, cell) => Math.max(most, cell.length), 0),
      isNumeric: cells.slice(1).every((cell) => /^(-?[\d.]+)?$/.test(cell)),
    };
  });
  for (const line of lines) {
    print(
      columns
        .map(({ width, isNumeric }, index) => (line[index] ?? '')[isNumeric ? 'padStart' : 'padEnd'](width))
        .join('  ')
        .trimEnd(),
    );
  }
}

/** Pads a decimal from the API with zeros. It never drops a digit. */
export function withDecimals(value: string | null, decimals: number): string {
  if (value === null) return '';
  const [whole = '', fraction = ''] = value.split('.');
  return decimals === 0 && fraction === '' ? whole : `${whole}.${fraction.padEnd(decimals, '0')}`;
}

/** Reports a failure and sets the exit status. Only a fault gets a stack trace. */
export function printFailure(error: unknown): void {
  const isExpected = error instanceof Refusal || (error instanceof Error && 'syscall' in error);
  const details =
    error instanceof Refusal ? error.details.filter((detail) => !error.message.endsWith(detail)) : [];
  const text =
    error instanceof Error ? (isExpected ? error.message : (error.stack ?? error.message)) : String(error);
  process.stderr.write(`${printable([`apreco: ${text}`, ...details].join('\n  '))}\n`);
  process.exitCode = 1;
}

const BAR_WIDTH = 20;

export function progressBar(done: number, total: number): string {
  return `[${'#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-')}] ${done}/${total}`;
}

/** One line that rewrites itself, shown only on a terminal. */
export class Progress {
  private shownAt = 0;

  show(text: string): void {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < 100) return;
    this.shownAt = Date.now();
    process.stderr.write(`\r\x1b[K${printable(text).slice(0, process.stderr.columns - 1)}`);
  }

  clear(): void {
    if (this.shownAt > 0) process.stderr.write('\r\x1b[K');
    this.shownAt = 0;
  }
}
