import { z } from 'zod';
import { latestQuota } from '../alternatives/fund-quota.js';
import { defineMethod } from '../method.js';
import { maxAgeParameter } from '../staleness.js';
import { detailsOf } from './details.js';

export const administratorQuota = defineMethod({
  code: 'administrator-quota',
  description:
    "The last quota that the fund's administrator gave, under its ticker or its CNPJ, within an age limit.",
  families: ['LISTED_SECURITY'],
  parameters: z.strictObject({ maxAge: maxAgeParameter }),
  price({ code }, context, { maxAge }) {
    const { cnpj } = detailsOf(context, code);
    return latestQuota(code, context, { keys: cnpj ? [code, cnpj] : [code], platformFund: cnpj }, maxAge);
  },
});
