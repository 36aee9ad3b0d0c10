import { Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';

@Output('CreditSecurity', 'Bank paper, a debenture, a receivable, a repo or a dollar-linked federal note.', {
  implements: InstrumentType,
})
export class CreditSecurityType extends InstrumentType {}
