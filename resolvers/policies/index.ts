export const POLICY_RESOLVERS = [] as const;
