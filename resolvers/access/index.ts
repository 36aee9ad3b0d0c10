import { CallerResolver } from './caller.js';

export const ACCESS_RESOLVERS = [CallerResolver] as const;
