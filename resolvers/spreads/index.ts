export const SPREAD_RESOLVERS = [] as const;
