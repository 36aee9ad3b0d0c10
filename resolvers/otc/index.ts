import { ContractResolver } from './contracts.js';

export const OTC_RESOLVERS = [ContractResolver] as const;
