import type { Day } from '../../calendar/day.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import type { FamilyRules } from '../family-rules.js';
import {
  ifGiven,
  needed,
  parseCurrency,
  parseUnderlying,
  positive,
  refuseUnused,
  type Given,
} from './given.js';

export const OFFSHORE_KINDS = {
  SHARE: 'A share or ETF on a foreign exchange.',
  ADR: 'A foreign receipt for a share.',
  FUND: 'A quota of a foreign fund.',
  FUTURE: 'A future that settles daily.',
  CALL: 'A call option.',
  PUT: 'A put option.',
  SWAP: 'A swap or forward that a vendor values.',
} as const;
export type OffshoreKind = keyof typeof OFFSHORE_KINDS;

const CLASS_OF = {
  SHARE: 'OFFSHORE_SHARE',
  ADR: 'OFFSHORE_SHARE',
  FUND: 'OFFSHORE_FUND',
  FUTURE: 'OFFSHORE_FUTURE',
  CALL: 'OFFSHORE_OPTION',
  PUT: 'OFFSHORE_OPTION',
  SWAP: 'OFFSHORE_SWAP',
} as const satisfies Record<OffshoreKind, string>;

/** Anything quoted abroad by the unit. */
export interface OffshoreSecurityTerms {
  family: 'OFFSHORE_SECURITY';
  kind: OffshoreKind;
  currency: string;
  /** Units of the currency for one point of the quote: "50" for an E-mini, "0.01" for a share in pence. */
  multiplier: string;
  expiry?: Day;
  underlying?: string;
  /** Shares for one ADR. */
  underlyingPerUnit?: string;
  /** In the underlying's points. */
  strike?: string;
  american?: boolean;
}

export interface OffshoreSecurityInput {
  kind: OffshoreKind;
  currency: string;
  multiplier?: Given<Decimal>;
  expiry?: Given<Day>;
  underlying?: Given<string>;
  underlyingPerUnit?: Given<Decimal>;
  strike?: Given<Decimal>;
  american?: Given<boolean>;
}

export function offshoreSecurityTerms(code: string, input: OffshoreSecurityInput): OffshoreSecurityTerms {
  const { kind } = input;
  const by = `the kind ${kind}`;
  const isOption = kind === 'CALL' || kind === 'PUT';
  if (isOption || kind === 'FUTURE') needed(input.multiplier, 'a multiplier', by);
  if (isOption || kind === 'FUTURE' || kind === 'SWAP') needed(input.expiry, 'an expiry', by);
  else refuseUnused(input, ['expiry'], by);
  if (isOption) needed(input.strike, 'a strike', by);
  else
    refuseUnused(input, kind === 'ADR' ? ['strike', 'american'] : ['strike', 'american', 'underlying'], by);
  if (kind !== 'ADR') refuseUnused(input, ['underlyingPerUnit'], by);
  else if (input.underlying != null)
    needed(input.underlyingPerUnit, 'underlyingPerUnit', 'an ADR with an underlying');
  return {
    family: 'OFFSHORE_SECURITY',
    kind,
    currency: parseCurrency(input.currency),
    multiplier: positive(input.multiplier ?? ONE, 'multiplier'),
    expiry: input.expiry ?? undefined,
    underlying: ifGiven(input.underlying, (text) => parseUnderlying(text, code)),
    underlyingPerUnit: ifGiven(input.underlyingPerUnit, (value) => positive(value, 'underlyingPerUnit')),
    strike: ifGiven(input.strike, (value) => positive(value, 'strike')),
    american: input.american ?? undefined,
  };
}

export const OFFSHORE_SECURITY_RULES: FamilyRules<OffshoreSecurityTerms, (typeof CLASS_OF)[OffshoreKind]> = {
  assetClass: ({ kind }) => CLASS_OF[kind],
  // One that expires on a Brazilian holiday is marked a last time on the next business day.
  whyNotAlive: ({ expiry }, date, national) =>
    expiry && national.following(expiry) < date ? `it expired on ${expiry}` : undefined,
};
