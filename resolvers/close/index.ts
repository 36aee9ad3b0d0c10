export const CLOSE_RESOLVERS = [] as const;
