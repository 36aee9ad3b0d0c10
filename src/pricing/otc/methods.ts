import type { Method } from '../method.js';

export const OTC_METHODS: readonly Method[] = [];
