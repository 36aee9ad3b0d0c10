import { Ctx, Resolver, Root } from 'type-graphql';
import {
  AppraisalInput,
  AppraisalOpinionInput,
  AppraisalOpinionResult,
  AppraisalResult,
  AppraisalType,
} from '../../schema/alternatives/appraisal.js';
import {
  AppraisalDutyType,
  PrivateAssetInput,
  PrivateAssetType,
} from '../../schema/alternatives/private-asset.js';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import { DateScalar } from '../../schema/scalars.js';
import { addMonths, type Day } from '../../src/calendar/day.js';
import type { Appraisal, AppraisalOpinion } from '../../src/instruments/alternatives/appraisal.js';
import { appraisalDuties, type AppraisalDuty } from '../../src/instruments/alternatives/appraisal-duties.js';
import {
  privateAssetTerms,
  type PrivateAssetTerms,
} from '../../src/instruments/alternatives/private-asset.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { findInstrument } from '../../src/market/instruments.js';
import type { ReferenceFact } from '../../src/market/reference-facts.js';
import type { Snapshot } from '../../src/market/snapshot.js';
import type { Decimal } from '../../src/math/decimal.js';
import { invalidInput } from '../../src/math/refusal.js';
import { APPRAISALS, opinionOn } from '../../src/pricing/alternatives/appraisals.js';
import { appraisedValue } from '../../src/pricing/alternatives/appraised-value.js';
import { recordAppraisal, recordAppraisalOpinion } from '../../src/workflows/record-appraisals.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve, Write } from '../decorators.js';
import { register } from './register.js';

const MOST_YEARS_OF_DUTIES = 5;

type ShownAppraisal = Appraisal & {
  instrument: string;
  effectiveFrom: Day;
  value: Decimal;
  opinion: AppraisalOpinion | undefined;
};

function shown(market: Snapshot, { key, effectiveFrom, body }: ReferenceFact<Appraisal>): ShownAppraisal {
  const opinion = opinionOn(market, key, body);
  return { ...body, instrument: key, effectiveFrom, value: appraisedValue(body), opinion };
}

@Resolver(() => PrivateAssetType)
export class PrivateAssetResolver {
  @Write(
    'price',
    () => InstrumentResult,
    'Registers an unlisted company, a property or a warrant, or amends it.',
  )
  registerPrivateAsset(
    @Ctx() context: Context,
    @Needs('input', () => PrivateAssetInput, 'The asset.') input: PrivateAssetInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, privateAssetTerms(input.terms));
  }

  @Write('price', () => AppraisalResult, 'Records an appraisal, a cost or an equity figure.')
  async recordAppraisal(
    @Ctx() context: Context,
    @Needs('input', () => AppraisalInput, 'The appraisal.') input: AppraisalInput,
  ): Promise<ShownAppraisal> {
    const fact = await recordAppraisal(context.database, context.caller.name, input);
    return (await context.view()).evaluate((market) => shown(market, fact));
  }

  @Write('price', () => AppraisalOpinionResult, 'Records whether pricing agrees with an appraisal.')
  recordAppraisalOpinion(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => AppraisalOpinionInput, 'The opinion.') input: AppraisalOpinionInput,
  ): Promise<AppraisalOpinion> {
    return recordAppraisalOpinion(database, caller.name, input);
  }

  @Read(() => [AppraisalType], "An instrument's appraisals, oldest first, without those that were corrected.")
  async appraisals(
    @Ctx() context: Context,
    @Needs('instrument', () => String, 'Its code or ISIN.') instrument: string,
  ): Promise<ShownAppraisal[]> {
    return (await context.view()).evaluate((market) => {
      const code = findInstrument(market, instrument)?.code;
      return code ? market.map(APPRAISALS.history(market, code), (fact) => shown(market, fact)) : [];
    });
  }

  @Resolve(() => [AppraisalDutyType], 'The notices, requests, opinion and reviews that fall due, in order.')
  duties(
    @Root() { terms }: Instrument<PrivateAssetTerms>,
    @Needs('from', () => DateScalar, 'The first day.') from: Day,
    @Needs('to', () => DateScalar, `The last day, at most ${MOST_YEARS_OF_DUTIES} years later.`) to: Day,
  ): AppraisalDuty[] {
    if (to < from || to > addMonths(from, 12 * MOST_YEARS_OF_DUTIES))
      throw invalidInput(`"to" must be from ${from} to ${MOST_YEARS_OF_DUTIES} years later, got ${to}`);
    return appraisalDuties(terms, from, to);
  }
}
