import { z } from 'zod';

/** How a pricing committee decides. Whatever it says, nobody approves their own proposal. */
export const committeeRules = z.strictObject({
  /** `one-approver`: any one member but the author. */
  rule: z.enum(['one-approver', 'majority', 'unanimity']),
  /** Whether every member must vote before there is an outcome. */
  allMustVote: z.boolean().default(false),
  /** How many members may hold a veto. */
  vetoes: z.int().min(0).default(0),
  /** Whether the chair breaks a tie. */
  castingVote: z.boolean().default(false),
  /** A remark that moves a price by no more than this percent needs only one approver. */
  delegatedLimit: z.number().positive().optional(),
  /** The longest gap between ordinary meetings. Without it they are called as needed. */
  meetsEvery: z
    .string()
    .regex(/^\d{1,3} (business day|month)s?$/, 'expected "10 business days" or "1 month"')
    .optional(),
});

export type CommitteeRules = z.infer<typeof committeeRules>;
