import type { CreditClass } from '../../../instruments/credit/kinds.js';
import type { PolicyStep } from '../../policy.js';
import { DEFAULT_STEPS, SPREAD_STEPS } from './spreads.js';

const ANBIMA: readonly PolicyStep[] = [
  { method: 'credit-rate', source: 'ANBIMA' },
  { method: 'credit-pu', source: 'ANBIMA' },
];
const CREDIT = [...DEFAULT_STEPS, ...ANBIMA, ...SPREAD_STEPS];

export const CREDIT_STEPS: Record<CreditClass, readonly PolicyStep[]> = {
  CORPORATE_CREDIT: CREDIT,
  PRIVATE_DEBENTURE: CREDIT,
  RECEIVABLES_CERTIFICATE: CREDIT,
  LOAN_NOTE: CREDIT,
  COMMERCIAL_PAPER: CREDIT,
  BANK_PAPER: CREDIT,
  BANK_BILL: CREDIT,
  PERPETUAL_DEBENTURE: CREDIT,
  UNINDEXED_PAPER: CREDIT,
  REPO: CREDIT,
  CREDIT_LINKED_NOTE: CREDIT,
  DOLLAR_FEDERAL_BOND: CREDIT,
};
