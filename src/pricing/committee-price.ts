import { z } from 'zod';
import { missing } from '../market/unavailable.js';
import { marginedIfFuture } from './derivatives/decided-future.js';
import { configurable, type Method } from './method.js';

export const committeePrice: Method = configurable(
  {
    code: 'committee-price',
    description: 'The price that the committee decided. It comes before any step of the policy.',
    parameters: z.strictObject({}),
  },
  () => (instrument, context) => {
    const { decisions, trace } = context;
    const decision = decisions('PRICE', instrument.code).at(-1);
    if (!decision?.value) throw missing('the committee has set no price');
    trace?.decision(decision);
    trace?.step('Price', `as decided: ${decision.reason}`, decision.value);
    return marginedIfFuture(
      { value: decision.value, source: 'COMMITTEE', fairValueLevel: 'LEVEL_3' },
      instrument,
      context,
    );
  },
);
