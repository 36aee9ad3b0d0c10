export const COMMITTEE_RESOLVERS = [] as const;
