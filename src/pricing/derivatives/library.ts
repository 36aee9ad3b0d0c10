export { simulateOption, type PathOption, type Simulation } from '../../math/options/monte-carlo.js';
export { futurePu, futureRate } from './future-rate.js';
export {
  optionDelta,
  optionGreeks,
  optionImpliedVolatility,
  optionPremium,
  type OptionModel,
  type OptionModelInput,
} from './calculator.js';
