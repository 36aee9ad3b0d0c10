import { openingPrice } from '../opening-price.js';
import type { Method } from '../method.js';
import { firstCall, weightedCalls } from './callable.js';
import { buyBack, contractRate, issuePrice } from './contract-rate.js';
import { creditLinkedNote } from './credit-linked-note.js';
import { discountedAccrual } from './discounted-accrual.js';
import { federalHeldToMaturity, heldToMaturity } from './held-to-maturity.js';
import { creditPu, creditRate } from './published.js';
import { termRepo } from './repo.js';
import { tradedPrice } from './traded-price.js';

export const CREDIT_METHODS: readonly Method[] = [
  openingPrice,
  heldToMaturity,
  federalHeldToMaturity,
  buyBack,
  contractRate,
  creditRate,
  creditPu,
  weightedCalls,
  firstCall,
  tradedPrice,
  issuePrice,
  termRepo,
  creditLinkedNote,
  discountedAccrual,
];
