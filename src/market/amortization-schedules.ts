import type { Amortization } from '../instruments/credit/terms.js';
import { FactKind } from './reference-facts.js';

/** By paper, in percent of the face at issue. Kept apart from the terms, so that either file can come first. */
export const AMORTIZATION_SCHEDULES = new FactKind<readonly Amortization[]>('amortization schedule');
