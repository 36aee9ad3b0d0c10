import { InputType, ObjectType } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import { Always, Input, Maybe } from '../decorators.js';
import { DateScalar } from '../scalars.js';

/** Terms that are read back in the shape in which they were given, as the input NAMEInput. */
export function Terms(name: string, description: string): ClassDecorator {
  return (target) => {
    ObjectType(name, { description, simpleResolvers: true })(target);
    InputType(`${name}Input`, { description })(target);
  };
}

@Input('ContractInput', 'What names a contract.')
export abstract class ContractInput {
  @Always(() => String, 'The code that holdings name it by.') code!: string;
  @Maybe(() => String, 'A name for people. Default: its code.') name?: string | null;
  @Maybe(() => String, 'Its ISIN.') isin?: string | null;
  @Maybe(() => DateScalar, 'Amends the terms from this day on. Without it, they are corrected.')
  effectiveFrom?: Day | null;
}

@Terms('ContractLife', 'When a contract runs.')
export abstract class ContractLife {
  @Always(() => DateScalar, 'The trade date, or the first day of accrual.') startDate!: Day;
  @Always(() => DateScalar, 'It settles on this day, or on the next business day.') maturity!: Day;
}

@Terms('BilateralContract', 'When a contract runs, and who stands behind it.')
export abstract class BilateralContract extends ContractLife {
  @Maybe(() => String, "The other party. The committee's SPREAD for ISSUER:its name applies, unless cleared.")
  counterparty?: string | null;
  @Maybe(() => Boolean, 'Whether a clearing house guarantees it. A loan with no counterparty is cleared.')
  cleared?: boolean | null;
}
