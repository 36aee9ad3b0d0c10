export const REFUSAL_CODES = [
  'INVALID_INPUT',
  'NOT_FOUND',
  'CONFLICT',
  'UNREADABLE_FILE',
  'UNPRICED_POSITIONS',
  'CHECKS_FAILED',
] as const;
export type RefusalCode = (typeof REFUSAL_CODES)[number];

const MAX_DETAILS = 200;

/** An expected "no", worded for the user. Any other error is a fault, and clients never see its text. */
export class Refusal extends Error {
  readonly details: readonly string[];

  constructor(
    readonly errorCode: RefusalCode,
    message: string,
    details: readonly string[] = [],
  ) {
    super(message);
    this.name = 'Refusal';
    this.details =
      details.length > MAX_DETAILS
        ? [...details.slice(0, MAX_DETAILS), `… and ${details.length - MAX_DETAILS} more`]
        : details;
  }
}

export function invalidInput(message: string, details?: readonly string[]): Refusal {
  return new Refusal('INVALID_INPUT', message, details);
}

export function notFound(message: string, details?: readonly string[]): Refusal {
  return new Refusal('NOT_FOUND', message, details);
}

/** Quotes a user's text in a message: short, on one line, with no control characters. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Gathers every bad row or input, so that the user can mend them all in one go. */
export class Problems {
  private readonly found: string[] = [];

  get count(): number {
    return this.found.length;
  }

  add(where: string, message: string): void {
    this.found.push(`${where}: ${message}`);
  }

  /** Runs `work`, noting its refusal against `where` (such as "line 7") instead of throwing it. */
  check<T>(where: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.add(where, error.message);
      return undefined;
    }
  }

  throwIfAny(code: RefusalCode = 'INVALID_INPUT'): void {
    const [first, ...others] = this.found;
    if (first === undefined) return;
    const more = others.length > 0 ? ` (and ${others.length} more: see the details)` : '';
    throw new Refusal(code, `${first}${more}`, this.found);
  }
}
