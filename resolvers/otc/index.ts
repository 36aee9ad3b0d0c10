export const OTC_RESOLVERS = [] as const;
