export const CUSTODY_RESOLVERS = [] as const;
