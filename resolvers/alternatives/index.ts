export const ALTERNATIVE_RESOLVERS = [] as const;
