import { Int } from 'type-graphql';
import type { Day } from '../src/calendar/day.js';
import type { Publication } from '../src/store/queries/publications.js';
import { connectionType } from './connection.js';
import { Always, Input, Maybe, Output } from './decorators.js';
import { resultUnion } from './refusal.js';
import { DateScalar, DecimalScalar } from './scalars.js';

@Output('PublishedQuota', "One version of a fund's quota for a day. It never changes.")
export class PublishedQuotaType {
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => Int, '1 for the first publication.') version!: number;
  @Always(() => DecimalScalar, 'The net asset value, in reais.') nav!: string;
  @Maybe(() => String, 'Why it was restated. Null for version 1.') reason!: string | null;
  @Maybe(() => String, 'The reason given for publishing in spite of failed checks.') acknowledgement!:
    string | null;
  @Always(() => [String], 'The failed checks that the acknowledgement let pass.') failedChecks!: string[];
}

export const QuotaConnection = connectionType(
  'QuotaConnection',
  'published quotas',
  () => PublishedQuotaType,
);
export const QuotaResult = resultUnion('QuotaResult', PublishedQuotaType, 'PublishedQuota');

@Output('QuotaEvent', 'A publication, as a subscriber hears it.')
export class QuotaEventType {
  @Always(() => String, 'Keep it, and subscribe after it to resume.') cursor!: string;
  @Always(() => PublishedQuotaType, 'What was published.') quota!: Publication;
}

@Input('PublishQuotaInput', 'A fund and a day to publish.')
export class PublishQuotaInput {
  @Always(() => String, "The fund's code or CNPJ.") fund!: string;
  @Always(() => DateScalar, 'A national business day.') date!: Day;
  @Maybe(
    () => String,
    'The reason for publishing in spite of failed checks. It never overrides an unpriced position.',
  )
  acknowledge?: string | null;
}

@Input('RestateQuotaInput', 'A published quota to replace.')
export class RestateQuotaInput extends PublishQuotaInput {
  @Always(() => String, 'Why. It is kept with the new version.') reason!: string;
}
