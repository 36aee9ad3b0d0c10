import { ExceptionResolver } from './exceptions.js';

export const CONTROL_RESOLVERS = [ExceptionResolver] as const;
