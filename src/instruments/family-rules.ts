import type { Calendar } from '../calendar/calendar.js';
import type { Day } from '../calendar/day.js';

/** What the rest of the program needs to know of one family's terms. */
export interface FamilyRules<T, AssetClass extends string = string> {
  /** Which of a policy's lists of steps prices it. */
  assetClass(terms: T): AssetClass;
  /** Why no method could price it on `date`, if it no longer exists or does not yet. */
  whyNotAlive?(terms: T, date: Day, national: Calendar): string | undefined;
  /** For an instrument that needs no registration, because its code holds all its terms. `code` is set when several spellings name one. */
  fromCode?(code: string): { name: string; terms: T; code?: string } | undefined;
}

/** The rules of each family in a union of terms. */
export type RulesByFamily<T extends { family: string }, AssetClass extends string> = {
  [F in T['family']]: FamilyRules<Extract<T, { family: F }>, AssetClass>;
};
