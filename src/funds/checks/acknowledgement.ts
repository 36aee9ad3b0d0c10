import type { Day } from '../../calendar/day.js';
import { dataset } from '../../market/snapshot.js';
import type { FailedCheck } from './check.js';

/** What tells one exception of an administrator's day from another. */
export interface ExceptionIdentity extends Omit<FailedCheck, 'ofFund'> {
  /** Null when it is about a price, and so holds for all the administrator's funds. */
  fundId: number | null;
}

export interface Acknowledgement extends ExceptionIdentity {
  reason: string;
  revision: number;
}

export function identityOf({ ofFund, ...failed }: FailedCheck, fund: { id: number }): ExceptionIdentity {
  return { ...failed, fundId: ofFund ? fund.id : null };
}

export function exceptionKey({ check, subject, message, fundId }: ExceptionIdentity): string {
  return JSON.stringify([check, subject, message, fundId]);
}

/** By `exceptionKey`, oldest first. */
export const ACKNOWLEDGEMENTS = dataset<
  { administrator: string; date: Day },
  ReadonlyMap<string, Acknowledgement>
>(
  'acknowledgements',
  ({ administrator, date }) => `${date} ${administrator}`,
  () => new Map(),
);
