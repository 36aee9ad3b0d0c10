export const CREDIT_RESOLVERS = [] as const;
