import type { RulesByFamily } from '../family-rules.js';
import { whyNotRunning, whySettled } from './contract.js';
import type { ForwardTerms } from './forward.js';
import type { LoanTerms } from './loan.js';
import type { NoteTerms } from './note.js';
import type { SwapTerms } from './swap.js';

export type OtcTerms = SwapTerms | ForwardTerms | LoanTerms | NoteTerms;

export const OTC_CLASSES = [
  'SWAP',
  'ASSET_FORWARD',
  'COVERED_SALE',
  'CURRENCY_FORWARD',
  'ELECTRICITY_FORWARD',
  'SECURITIES_LOAN',
  'STRUCTURED_NOTE',
  'CONVERTIBLE',
] as const;

export const OTC_FAMILIES: RulesByFamily<OtcTerms, (typeof OTC_CLASSES)[number]> = {
  SWAP: {
    assetClass: () => 'SWAP',
    // A swap that starts later already has a value.
    whyNotAlive: ({ maturity }, date, national) => whySettled(maturity, date, national),
  },
  FORWARD: {
    assetClass({ kind, side }) {
      if (side === 'COVERED_SALE') return side;
      return kind === 'GOLD' ? 'ASSET_FORWARD' : `${kind}_FORWARD`;
    },
    whyNotAlive: whyNotRunning,
  },
  SECURITIES_LOAN: { assetClass: () => 'SECURITIES_LOAN', whyNotAlive: whyNotRunning },
  STRUCTURED_NOTE: {
    assetClass: ({ kind }) => (kind === 'CONVERTIBLE' ? kind : 'STRUCTURED_NOTE'),
    whyNotAlive: whyNotRunning,
  },
};
