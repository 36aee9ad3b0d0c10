import type { Method } from '../method.js';
import { creditPu, creditRate } from './published.js';

export const CREDIT_METHODS: readonly Method[] = [creditRate, creditPu];
