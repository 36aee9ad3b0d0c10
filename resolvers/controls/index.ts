export const CONTROL_RESOLVERS = [] as const;
