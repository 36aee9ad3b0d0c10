export const FAILURE_CAUSES = ['MISSING_DATA', 'STALE_DATA', 'INVALID_DATA', 'NOT_APPLICABLE'] as const;
export type FailureCause = (typeof FAILURE_CAUSES)[number];

/**
 * Why a figure cannot be worked out. It is thrown from wherever the gap is found, and the policy's
 * waterfall turns it into a value: an attempt that was passed over.
 */
export class Unavailable extends Error {
  constructor(
    override readonly cause: FailureCause,
    message: string,
  ) {
    // Gaps are everyday results, and capturing a stack for each costs more than pricing does.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.name = 'Unavailable';
  }
}

export const missing = (message: string): Unavailable => new Unavailable('MISSING_DATA', message);
export const stale = (message: string): Unavailable => new Unavailable('STALE_DATA', message);
export const invalidData = (message: string): Unavailable => new Unavailable('INVALID_DATA', message);
export const notApplicable = (message: string): Unavailable => new Unavailable('NOT_APPLICABLE', message);

/** The result of `work`, or why there is none. Use this rather than `catch`, which would also swallow a wait for data. */
export function attempt<T>(work: () => T): T | Unavailable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unavailable) return error;
    throw error;
  }
}
