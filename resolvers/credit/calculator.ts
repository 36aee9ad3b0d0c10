import { Ctx, Resolver } from 'type-graphql';
import { CreditCalculationInput, CreditCalculationType } from '../../schema/credit/calculation.js';
import { isOfFamily } from '../../src/instruments/instrument.js';
import { findInstrument } from '../../src/market/instruments.js';
import type { Snapshot } from '../../src/market/snapshot.js';
import { invalidInput, quoted } from '../../src/math/refusal.js';
import { calculateOnCurves } from '../../src/policy/credit-calculator.js';
import { governanceOn } from '../../src/policy/policies.js';
import { paperFromInput } from '../../src/pricing/credit/calculator.js';
import type { CreditPaper } from '../../src/pricing/credit/contract.js';
import { calculateEach } from '../calculate-each.js';
import type { Context } from '../context.js';
import { Needs, PolicyCode, Read } from '../decorators.js';

function paperOf(market: Snapshot, { instrument, terms, date }: CreditCalculationInput): CreditPaper {
  if (instrument == null && terms) return paperFromInput(terms);
  if (instrument == null || terms) throw invalidInput('give either an instrument or its terms');
  const found = findInstrument(market, instrument, date);
  if (found && isOfFamily(found, 'CREDIT_SECURITY')) return found;
  throw invalidInput(`there is no credit security ${quoted(instrument)}`);
}

@Resolver()
export class CreditCalculatorResolver {
  @Read(
    () => [CreditCalculationType],
    'Prices credit securities at a rate or a spread, or finds the rate of a price, on stored indexes and curves. Nothing is stored.',
  )
  calculateCreditSecurities(
    @Ctx() context: Context,
    @Needs('inputs', () => [CreditCalculationInput], 'One result comes for each, in order.')
    inputs: CreditCalculationInput[],
    @PolicyCode() policy?: string | null,
  ): Promise<CreditCalculationType[]> {
    return calculateEach(context, inputs, (market, input) =>
      calculateOnCurves(market, governanceOn(market, input.date, null, policy), {
        paper: paperOf(market, input),
        date: input.date,
        quote: input,
      }),
    );
  }
}
