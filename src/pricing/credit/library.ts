export { defineCreditSecurity, type CreditDefinition } from '../../instruments/credit/define.js';
export type { CreditSecurityInput } from '../../instruments/credit/input.js';
export type { CreditKind } from '../../instruments/credit/kinds.js';
export type { CreditIndex, CreditSecurityTerms } from '../../instruments/credit/terms.js';
export type { CreditCalculation, CreditCalculationInput } from './calculator.js';
