import type { Day } from '../../src/calendar/day.js';
import { Always, Input, Maybe } from '../decorators.js';
import { DateScalar } from '../scalars.js';

@Input('AssetIdentityInput', 'What every registration says.')
export class AssetIdentityInput {
  @Always(() => String, 'The code that holdings and quotes use.') code!: string;
  @Always(() => String, 'A name for people.') name!: string;
  @Maybe(() => String, 'Its ISIN.') isin?: string | null;
  @Maybe(() => DateScalar, 'Amends the terms from this day on. Without it, the latest terms are corrected.')
  effectiveFrom?: Day | null;
}
