import type { Method } from '../method.js';

export const CREDIT_METHODS: readonly Method[] = [];
