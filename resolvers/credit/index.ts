import { CreditSecurityResolver } from './securities.js';

export const CREDIT_RESOLVERS = [CreditSecurityResolver] as const;
