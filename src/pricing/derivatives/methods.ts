import type { Method } from '../method.js';

export const DERIVATIVE_METHODS: readonly Method[] = [];
