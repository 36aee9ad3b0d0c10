export const DERIVATIVE_RESOLVERS = [] as const;
