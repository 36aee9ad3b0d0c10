import { hasContract } from '../instruments/credit/terms.js';
import type { Instrument } from '../instruments/instrument.js';
import type { Snapshot } from '../market/snapshot.js';
import { attempt, missing, Unavailable } from '../market/unavailable.js';
import type { Decimal } from '../math/decimal.js';
import { paymentsOn as alternativePayments } from './alternatives/payments.js';
import type { PricingContext } from './context.js';
import { contractOf } from './credit/contract.js';
import { paymentsOn as creditPayments } from './credit/payments.js';
import { paymentsOn as derivativePayments } from './derivatives/payments.js';
import { paymentsOn as federalPayments } from './federal/payments.js';
import { paymentsOn as otcPayments } from './otc/payments.js';

export interface Payments {
  /** In reais for one unit. A kind is COUPON, REDEMPTION, ADJUSTMENT and the like. */
  payments: readonly { kind: string; amount: Decimal }[];
  /** Whether the position is gone after them. */
  ends: boolean;
}

/** False for a paper that is known only from a list of prices. */
export function hasSchedule({ terms }: Instrument): boolean {
  if (terms.family === 'UNIDENTIFIED_ASSET') return false;
  return terms.family !== 'CREDIT_SECURITY' || hasContract(terms);
}

/** Why its payments cannot be worked out, although a published PU or a custodian may price it. */
export function whyNoSchedule(market: Snapshot, { code, terms }: Instrument): string | undefined {
  if (terms.family === 'UNIDENTIFIED_ASSET') return 'its terms are not known';
  if (terms.family !== 'CREDIT_SECURITY') return undefined;
  const contract = attempt(() => contractOf({ code, terms }, market));
  return contract instanceof Unavailable ? contract.message : undefined;
}

/** Whether market data may show a DIVIDEND for it. */
export function paysDividends({ terms }: Instrument): boolean {
  if (terms.family === 'OFFSHORE_SECURITY') return !terms.expiry;
  return ['LISTED_SECURITY', 'FUND_QUOTA', 'PRIVATE_ASSET'].includes(terms.family);
}

/** What one unit of any instrument receives on the context's day. It throws `Unavailable` when that is not known. */
export function paymentsOn(instrument: Instrument, context: PricingContext): Payments {
  const { terms } = instrument;
  switch (terms.family) {
    case 'FEDERAL_BOND':
      return federalPayments(terms, context);
    case 'CREDIT_SECURITY':
      return creditPayments({ ...instrument, terms }, context);
    case 'FUTURE':
    case 'OPTION':
      return derivativePayments(instrument, context);
    case 'SWAP':
    case 'FORWARD':
    case 'SECURITIES_LOAN':
    case 'STRUCTURED_NOTE':
      return otcPayments({ ...instrument, terms }, context);
    case 'LISTED_SECURITY':
    case 'FUND_QUOTA':
    case 'OFFSHORE_BOND':
    case 'OFFSHORE_SECURITY':
    case 'PRIVATE_ASSET':
      return alternativePayments(instrument, context);
    case 'UNIDENTIFIED_ASSET':
      throw missing('its terms are not known');
  }
}
