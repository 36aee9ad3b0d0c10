import { FEDERAL_METHODS } from './federal/methods.js';
import { LISTED_METHODS } from './listed/methods.js';
import type { Method } from './method.js';

const ALL: readonly Method[] = [
  // One family a line.
  ...FEDERAL_METHODS,
  ...LISTED_METHODS,
];

/** Every method that a policy step can name. */
export const METHODS: ReadonlyMap<string, Method> = new Map(ALL.map((method) => [method.code, method]));
