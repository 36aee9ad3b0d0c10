import type { Method } from '../method.js';
import { copomModel } from './copom.js';
import { futureLastSettlement, futureSettlement, futureVendor } from './future-quoted.js';
import { futureTheoretical } from './future-theoretical.js';
import { optionModel, optionMonteCarlo } from './option-model.js';
import {
  optionAverage,
  optionClose,
  optionPool,
  optionReferencePremium,
  optionVendor,
} from './option-quoted.js';

export const DERIVATIVE_METHODS: readonly Method[] = [
  futureSettlement,
  futureLastSettlement,
  futureVendor,
  futureTheoretical,
  optionReferencePremium,
  optionClose,
  optionAverage,
  optionPool,
  optionVendor,
  optionModel,
  optionMonteCarlo,
  copomModel,
];
