import { FUND_KINDS, type FundKind } from '../../src/instruments/alternatives/fund-quota.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { AssetIdentityInput } from './registration.js';

const FundKindEnum = defineEnum('InvestedFundKind', 'What kind of fund a quota is of.', FUND_KINDS);

@Output('FundQuotaTerms', 'Which fund a quota is of.')
@Input(
  'FundQuotaTermsInput',
  'Which fund a quota is of. With none of the optional fields, its quotas are recorded under its code.',
)
export class FundQuotaTermsType {
  @Always(() => FundKindEnum, 'It decides how old a quota may be.') kind!: FundKind;
  @Maybe(() => String, "The class's CNPJ, under which CVM gives its quotas.") cnpj?: string | null;
  @Maybe(() => String, "CVM's identifier of the subclass.") subclass?: string | null;
  @Maybe(() => String, 'The code of a fund on this platform.') platformFund?: string | null;
}

@Output(
  'FundQuota',
  'A quota of an unlisted Brazilian fund. A CNPJ, or FUND:CODE for a fund on this platform, needs no registration.',
  { implements: InstrumentType },
)
export class FundQuotaType extends InstrumentType {
  @Always(() => FundQuotaTermsType, 'Its terms.') terms!: FundQuotaTermsType;
}

@Input('FundQuotaInput', 'A quota of an unlisted Brazilian fund.')
export class FundQuotaInput extends AssetIdentityInput {
  @Always(() => FundQuotaTermsType, 'Its terms.') terms!: FundQuotaTermsType;
}
