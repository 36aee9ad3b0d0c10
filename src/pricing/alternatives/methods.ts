import type { Method } from '../method.js';

export const ALTERNATIVE_METHODS: readonly Method[] = [];
