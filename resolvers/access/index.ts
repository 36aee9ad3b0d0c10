export const ACCESS_RESOLVERS = [] as const;
