import { CreditCalculatorResolver } from './calculator.js';
import { CreditSecurityResolver } from './securities.js';

export const CREDIT_RESOLVERS = [CreditCalculatorResolver, CreditSecurityResolver] as const;
