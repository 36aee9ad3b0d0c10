import { Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';

@Output('UnidentifiedAsset', "A line of a custodian's statement that matches no instrument on record.", {
  implements: InstrumentType,
})
export class UnidentifiedAssetType extends InstrumentType {}
