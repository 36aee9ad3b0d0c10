import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import { DUTY_KINDS, type DutyKind } from '../../src/instruments/alternatives/appraisal-duties.js';
import { PRIVATE_KINDS, type PrivateKind } from '../../src/instruments/alternatives/private-asset.js';
import { Always, defineEnum, Input, Maybe, Output } from '../decorators.js';
import { InstrumentType } from '../instruments/instrument.js';
import { DateScalar } from '../scalars.js';
import { AssetIdentityInput } from './registration.js';

const PrivateKindEnum = defineEnum('PrivateKind', 'What has no market.', PRIVATE_KINDS);
const DutyKindEnum = defineEnum('AppraisalDutyKind', "A step of the year's appraisal.", DUTY_KINDS);

@Output('PrivateAssetTerms', 'The terms of an asset with no market.')
@Input('PrivateAssetTermsInput', 'The terms of an asset with no market.')
export class PrivateAssetTermsType {
  @Always(() => PrivateKindEnum, "It decides which of the policy's steps apply.") kind!: PrivateKind;
  @Always(() => Int, "The month, 1 to 12, on whose last day its holder's fiscal year ends.")
  fiscalYearEndMonth!: number;
  @Maybe(
    () => Boolean,
    'Whether its holder is an investment entity, which may not use the equity method. Default: true.',
  )
  investmentEntity?: boolean | null;
  @Maybe(() => DateScalar, 'The day that a warrant became shares.') convertedOn?: Day | null;
}

@Output('PrivateAsset', 'An unlisted company, a property or a warrant, which appraisals price.', {
  implements: InstrumentType,
})
export class PrivateAssetType extends InstrumentType {
  @Always(() => PrivateAssetTermsType, 'Its terms.') terms!: PrivateAssetTermsType;
}

@Input('PrivateAssetInput', 'An unlisted company, a property or a warrant.')
export class PrivateAssetInput extends AssetIdentityInput {
  @Always(() => PrivateAssetTermsType, 'Its terms.') terms!: PrivateAssetTermsType;
}

@Output('AppraisalDuty', "Something that falls due in the year's appraisal.")
export class AppraisalDutyType {
  @Always(() => DutyKindEnum, 'What to do.') kind!: DutyKind;
  @Always(() => DateScalar, 'A calendar day, which may be a holiday.') dueOn!: Day;
  @Always(() => DateScalar, 'The end of the fiscal year that it is for.') fiscalYearEnd!: Day;
}
