import type { Compounding, DayCount } from '../../src/calendar/day-count.js';
import { CREDIT_KINDS, type CreditKind } from '../../src/instruments/credit/kinds.js';
import type {
  AmortizationBase,
  Collateral,
  CreditIndex,
  Quoting,
} from '../../src/instruments/credit/terms.js';
import { defineEnum } from '../decorators.js';

export const CreditKindEnum = defineEnum<CreditKind>(
  'CreditKind',
  "The legal form of a paper. It picks the policy's steps, and changes no formula.",
  Object.fromEntries(Object.entries(CREDIT_KINDS).map(([kind, [, meaning]]) => [kind, meaning])) as Record<
    CreditKind,
    string
  >,
);

export const CreditIndexEnum = defineEnum<CreditIndex>('CreditIndex', 'What a paper follows.', {
  FIXED: 'Nothing: it earns a fixed rate.',
  CDI: 'The interbank overnight rate.',
  SELIC: "The central bank's overnight rate.",
  IPCA: "IBGE's broad consumer prices.",
  IGPM: "FGV's IGP-M.",
  IGPDI: "FGV's IGP-DI.",
  INPC: "IBGE's INPC.",
  INCCDI: "FGV's construction costs, INCC-DI.",
  INCCM: "FGV's construction costs, INCC-M.",
  TR: 'The reference rate.',
  CURRENCY: "A currency's PTAX of the business day before.",
  NONE: 'Nothing, and it has no rate: it pays what is left over, or a share of revenue.',
});

export const CreditQuotingEnum = defineEnum<Quoting>('CreditQuoting', "What a paper's market rate means.", {
  YIELD: 'Percent a year, over its index if it has one.',
  SPREAD: 'Percent a year over CDI or SELIC.',
  PERCENT_OF_INDEX: 'A percentage of CDI or SELIC.',
});

export const CreditDayCountEnum = defineEnum<DayCount>('CreditDayCount', "How a paper's rate counts time.", {
  BUSINESS_252: 'Business days over 252.',
  ACTUAL_360: 'Calendar days over 360.',
  ACTUAL_365: 'Calendar days over 365.',
  THIRTY_360: 'Months of 30 days, over 360, between the dates as written.',
});

export const CreditCompoundingEnum = defineEnum<Compounding>(
  'CreditCompounding',
  "How a paper's rate grows within a period.",
  {
    EXPONENTIAL: '(1 + rate) ^ years.',
    LINEAR: '1 + rate × years.',
  },
);

export const AmortizationBaseEnum = defineEnum<AmortizationBase>(
  'AmortizationBase',
  'What an amortisation is a percent of.',
  {
    FACE: 'The face value at issue, as the index updated it. They add up to 100.',
    BALANCE: 'What is still owed. The last is 100.',
  },
);

export const RepoCollateralEnum = defineEnum<Collateral>('RepoCollateral', 'What secures a repo.', {
  PUBLIC: 'Federal bonds.',
  PRIVATE: 'Private paper, which gives no relief from the spread of the counterparty.',
});
