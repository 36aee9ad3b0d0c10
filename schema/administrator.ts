import type { Day } from '../src/calendar/day.js';
import { Always, Input, Maybe, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar } from './scalars.js';

@Output(
  'Administrator',
  'Who prices and publishes for a set of funds. They all share its policy, its committee and so its prices.',
)
export class AdministratorType {
  @Always(() => String, 'DEFAULT always exists.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, '14 characters, without punctuation.') cnpj!: string | null;
}

export const AdministratorResult = resultUnion('AdministratorResult', AdministratorType, 'Administrator');

@Input('AdministratorInput', 'A new administrator, or a change to one.')
export class AdministratorInput {
  @Always(() => String, 'Up to 64 characters, kept in upper case.') code!: string;
  @Always(() => String, 'Its name.') name!: string;
  @Maybe(() => String, 'With or without punctuation.') cnpj?: string | null;
  @Always(() => String, "A policy's code.", 'standard') policy!: string;
  @Maybe(
    () => DateScalar,
    'The first day of a change. A change of policy needs it; earlier days keep the old one.',
  )
  effectiveFrom?: Day | null;
}
