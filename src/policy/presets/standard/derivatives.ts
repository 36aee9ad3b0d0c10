import type { DERIVATIVE_CLASSES } from '../../../instruments/derivatives/index.js';
import type { PolicyStep } from '../../policy.js';

/** Each is for its own kind of option, so none is a fallback for another. */
const MODELS = [{ method: 'option-model' }, { method: 'option-monte-carlo' }, { method: 'copom-model' }];

export const DERIVATIVE_STEPS: Record<(typeof DERIVATIVE_CLASSES)[number], readonly PolicyStep[]> = {
  FUTURE: [{ method: 'future-settlement', source: 'B3' }, { method: 'future-theoretical' }],
  LISTED_OPTION: [
    { method: 'option-premium', source: 'B3' },
    { method: 'option-close', source: 'B3' },
    ...MODELS,
  ],
  FLEXIBLE_OPTION: MODELS,
};
