import { Int } from 'type-graphql';
import type { Day } from '../../src/calendar/day.js';
import type { Fund } from '../../src/funds/fund.js';
import type { Decimal } from '../../src/math/decimal.js';
import type { Publication } from '../../src/store/queries/publications.js';
import type { InvestorEffect } from '../../src/workflows/close/investor-effects.js';
import { FlowType } from '../books/day.js';
import { Always, Input, Maybe, Output } from '../decorators.js';
import { FundType } from '../fund.js';
import { PublishedQuotaType } from '../quota.js';
import { resultUnion } from '../refusal.js';
import { DateScalar, DecimalScalar } from '../scalars.js';

@Output('InvestorEffect', 'What coming or going at a wrong quota did to one investor.')
export class InvestorEffectType {
  @Maybe(() => String, 'Null for quotas with no named holder.') investor!: string | null;
  @Always(() => FlowType, 'The flow at the wrong quota.') published!: InvestorEffect['published'];
  @Always(() => FlowType, 'The flow at the right one.') corrected!: InvestorEffect['corrected'];
  @Always(
    () => DecimalScalar,
    'In reais, at the right quota: positive if the wrong one favoured the investor, negative for a loss.',
  )
  gain!: Decimal;
}

@Output('AffectedQuota', "A publication that today's inputs would not give.")
export class AffectedQuotaType {
  @Always(() => FundType, 'Whose it is.') fund!: Fund;
  @Always(() => DateScalar, 'The day it is for.') date!: Day;
  @Always(() => PublishedQuotaType, 'The version that is wrong.') published!: Publication;
  @Maybe(() => DecimalScalar, 'The right NAV. Null if there are obstacles.') nav!: Decimal | undefined;
  @Maybe(() => DecimalScalar, 'The right quota. Null if there are obstacles.') quota!: Decimal | undefined;
  @Always(() => [String], 'What keeps it from being valued now.') obstacles!: readonly string[];
  @Always(() => [String], 'The checks that restating it would need acknowledged.') failedChecks!: string[];
  @Always(() => [InvestorEffectType], 'Who came or went at the wrong quota.') investors!: InvestorEffect[];
  @Maybe(() => PublishedQuotaType, 'The new version, in the result of `restateQuotas`.') restated!:
    Publication | undefined;
}

@Output('Correction', 'The publications that late prices or bookings have made wrong.')
export class CorrectionType {
  @Always(() => Int, 'How many publications were valued again.') examined!: number;
  @Always(() => [AffectedQuotaType], 'By day, and invested funds before those that hold them.')
  affected!: AffectedQuotaType[];
  @Always(() => String, 'Give it to `restateQuotas` to restate exactly this.') fingerprint!: string;
}

export const CorrectionResult = resultUnion('CorrectionResult', CorrectionType, 'Correction');

@Input('RestateQuotasInput', 'Which publications to value again and, where they differ, restate.')
export class RestateQuotasInput {
  @Always(() => DateScalar, 'The first day. Every later one is included.') from!: Day;
  @Maybe(() => String, "An administrator's code. Default: the token's own, else all.") administrator?:
    string | null;
  @Maybe(() => [String], 'Codes or CNPJs; funds that hold them are added. Default: every fund.') funds?:
    string[] | null;
  @Always(() => String, 'Why. It is kept with each new version.') reason!: string;
  @Maybe(() => String, 'The reason for publishing in spite of failed checks.') acknowledge?: string | null;
  @Maybe(() => String, "A `correction`'s: it is refused if the changes are no longer those.") fingerprint?:
    string | null;
}
