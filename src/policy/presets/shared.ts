import { CREDIT_CLASSES, type CreditClass } from '../../instruments/credit/kinds.js';
import type { Policy, PolicyStep } from '../policy.js';
import { STANDARD } from './standard.js';

export type Steps = readonly PolicyStep[];

type Differences = Pick<Policy, 'code' | 'name'> &
  Partial<Pick<Policy, 'adjustments' | 'curves' | 'currency' | 'checks'>> & {
    steps: Partial<Policy['steps']>;
    committee?: Partial<Policy['committee']>;
  };

/** A preset follows `standard` wherever its manual is silent. */
export function preset({ steps, curves, committee, ...rest }: Differences): Policy {
  return {
    ...STANDARD,
    ...rest,
    steps: { ...STANDARD.steps, ...steps },
    curves: { ...STANDARD.curves, ...curves },
    committee: { ...STANDARD.committee, ...committee },
  };
}

export function forClasses<C extends CreditClass>(classes: readonly C[], steps: Steps): Record<C, Steps> {
  return Object.fromEntries(classes.map((name) => [name, steps])) as Record<C, Steps>;
}

export const CORPORATE_CLASSES = [
  'CORPORATE_CREDIT',
  'PRIVATE_DEBENTURE',
  'RECEIVABLES_CERTIFICATE',
  'LOAN_NOTE',
  'COMMERCIAL_PAPER',
] as const;
export const BANK_CLASSES = ['BANK_PAPER', 'BANK_BILL'] as const;

/** Has fixed income open at its last closing price. Paper in default stays where default puts it. */
export function openingAtLastPrice(policy: Policy, carry: 'OVERNIGHT' | 'NONE'): Policy {
  const steps = { ...policy.steps };
  for (const name of ['FEDERAL_BOND', 'OFFSHORE_BOND', ...CREDIT_CLASSES] as const) {
    const after = steps[name].findIndex(({ method }) => method === 'credit-default') + 1;
    steps[name] = steps[name].toSpliced(after, 0, { method: 'opening-price', carry });
  }
  return { ...policy, steps };
}

export const FEDERAL_FROM_ANBIMA: Steps = [
  { method: 'federal-held-to-maturity' },
  { method: 'federal-rate', source: 'ANBIMA' },
  { method: 'federal-pu', source: 'ANBIMA' },
];

export const CLOSE = { method: 'close', source: 'B3' };
export const REFERENCE_PRICE = { method: 'reference-price', source: 'B3' };
export const REFERENCE_PREMIUM = { method: 'option-premium', source: 'B3' };
export const UNDERLYING = { method: 'underlying-price' };
export const lastClose = (maxAge: string): PolicyStep => ({ method: 'last-close', source: 'B3', maxAge });

/** Listed funds and ETFs: `standard`'s steps, with another limit on the last close. */
export function listedFunds(maxAge: string): Record<'LISTED_FUND' | 'ETF', Steps> {
  const limited = (steps: Steps): Steps =>
    steps.map((step) => (step.method === 'last-close' ? lastClose(maxAge) : step));
  return { LISTED_FUND: limited(STANDARD.steps.LISTED_FUND), ETF: limited(STANDARD.steps.ETF) };
}

/** Each is for its own kind of option, so none is a fallback for another. */
export function optionModels(parameters = {}): Steps {
  return [
    { method: 'option-model', ...parameters },
    { method: 'option-monte-carlo', ...parameters },
    { method: 'copom-model' },
  ];
}

export const PRE_FROM_B3: Steps = [
  { method: 'di1-curve' },
  { method: 'published-curve', source: 'B3', name: 'PRE' },
];
