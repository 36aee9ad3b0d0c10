export const BOOK_RESOLVERS = [] as const;
