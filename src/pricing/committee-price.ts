import { z } from 'zod';
import { missing } from '../market/unavailable.js';
import { configurable, type Method } from './method.js';

export const committeePrice: Method = configurable(
  {
    code: 'committee-price',
    description: 'The price that the committee decided. It comes before any step of the policy.',
    parameters: z.strictObject({}),
  },
  () =>
    ({ code }, { decisions, trace }) => {
      const decision = decisions('PRICE', code).at(-1);
      if (!decision?.value) throw missing('the committee has set no price');
      trace?.decision(decision);
      trace?.step('Price', `as decided: ${decision.reason}`, decision.value);
      return { value: decision.value, source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' };
    },
);
