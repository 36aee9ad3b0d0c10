import type { CreditClass } from '../../../instruments/credit/kinds.js';
import type { PolicyStep } from '../../policy.js';
import { DEFAULT_STEPS, SPREAD_STEPS } from './spreads.js';

export const TERMS_STEPS: readonly PolicyStep[] = [
  { method: 'held-to-maturity', curve: 'PURCHASE' },
  { method: 'buy-back' },
  { method: 'contract-rate' },
];

/** What a paper's own state and terms settle, before any market source is asked. */
export const CONTRACT_STEPS: readonly PolicyStep[] = [...DEFAULT_STEPS, ...TERMS_STEPS];

export const CALL_STEPS: readonly PolicyStep[] = [{ method: 'weighted-calls' }, { method: 'first-call' }];

export const ANBIMA_STEPS: readonly PolicyStep[] = [
  { method: 'credit-rate', source: 'ANBIMA' },
  { method: 'credit-pu', source: 'ANBIMA' },
];

const CREDIT = [...CONTRACT_STEPS, ...ANBIMA_STEPS, ...CALL_STEPS, ...SPREAD_STEPS];

export const CREDIT_STEPS: Record<CreditClass, readonly PolicyStep[]> = {
  CORPORATE_CREDIT: CREDIT,
  PRIVATE_DEBENTURE: CREDIT,
  RECEIVABLES_CERTIFICATE: CREDIT,
  LOAN_NOTE: CREDIT,
  COMMERCIAL_PAPER: CREDIT,
  BANK_PAPER: CREDIT,
  BANK_BILL: CREDIT,
  PERPETUAL_DEBENTURE: [
    ...DEFAULT_STEPS,
    { method: 'credit-traded-price', maxAge: '90 days' },
    { method: 'credit-pu', source: 'ANBIMA' },
  ],
  UNINDEXED_PAPER: [...DEFAULT_STEPS, { method: 'buy-back' }, { method: 'issue-price' }],
  REPO: [...CONTRACT_STEPS, { method: 'term-repo' }],
  CREDIT_LINKED_NOTE: [...CONTRACT_STEPS, { method: 'credit-linked-note' }],
  DOLLAR_FEDERAL_BOND: [...CONTRACT_STEPS, { method: 'credit-committee', required: true }],
};
