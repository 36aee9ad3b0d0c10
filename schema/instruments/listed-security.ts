import type { ListedKind } from '../../src/instruments/listed-security.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from './instrument.js';

export const ListedKindEnum = defineEnum<ListedKind>('ListedKind', "What trades on B3's cash market.", {
  SHARE: 'A common or preferred share.',
  UNIT: 'A bundle of shares.',
  ETF: 'An index fund, or another fund under the same B3 code.',
  LISTED_FUND: 'A real-estate or agribusiness fund.',
  BDR: 'A receipt for a foreign security.',
  RIGHT: 'A subscription right.',
  WARRANT: 'A subscription warrant (bônus de subscrição).',
  RECEIPT: 'A subscription receipt.',
  OTHER: 'Anything else.',
});

@Output('ListedSecurity', "A security on B3's cash market. Importing COTAHIST registers it.", {
  implements: InstrumentType,
})
export class ListedSecurityType extends InstrumentType {}

@Input('ListedSecurityInput', 'A listed security that no imported file shows yet.')
export class ListedSecurityInput {
  @Always(() => String, 'Its ticker.') code!: string;
  @Always(() => String, 'A name for people.') name!: string;
  @Always(() => ListedKindEnum, "It decides which of the policy's steps apply.") kind!: ListedKind;
  @Maybe(() => String, 'Its ISIN.') isin?: string | null;
}
