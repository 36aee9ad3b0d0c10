import type { Method } from '../method.js';
import { convertibleFromTrades, convertibleImpliedVolatility } from './convertible.js';
import { assetForward, coveredSale, currencyForward, powerForward } from './forward.js';
import { accruedLoan, loanAsDeposit } from './loan.js';
import { noteAtIntrinsicValue, noteFromParts } from './note.js';
import { quotedContract } from './quote.js';
import { swapAccrued, swapOnCurves } from './swap.js';

export const OTC_METHODS: readonly Method[] = [
  swapOnCurves,
  swapAccrued,
  assetForward,
  coveredSale,
  currencyForward,
  powerForward,
  accruedLoan,
  loanAsDeposit,
  convertibleFromTrades,
  convertibleImpliedVolatility,
  noteFromParts,
  noteAtIntrinsicValue,
  quotedContract,
];
