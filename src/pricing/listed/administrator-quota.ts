import { z } from 'zod';
import { defineMethod } from '../method.js';
import { maxAgeParameter, recentObservation } from '../staleness.js';

export const administratorQuota = defineMethod({
  code: 'administrator-quota',
  description: "The last quota that the fund's administrator gave, within an age limit.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ maxAge: maxAgeParameter }),
  price({ code }, context, { maxAge }) {
    const quota = recentObservation(context, { key: code, field: 'QUOTA' }, maxAge, "administrator's quota");
    context.trace?.input(quota);
    context.trace?.step('Price', `the quota of ${quota.date}`, quota.value);
    const warnings = quota.date < context.marketDate ? [`The quota is of ${quota.date}.`] : [];
    return { value: quota.value, source: quota.source, fairValueLevel: 'LEVEL_2', warnings };
  },
});
