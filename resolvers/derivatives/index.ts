import { FutureResolver } from './futures.js';
import { OptionCalculatorResolver } from './option-calculator.js';
import { OptionResolver } from './options.js';

export const DERIVATIVE_RESOLVERS = [FutureResolver, OptionResolver, OptionCalculatorResolver] as const;
