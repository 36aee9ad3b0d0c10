import { Ctx, Resolver } from 'type-graphql';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import type { ContractInput } from '../../schema/otc/contract.js';
import { ForwardInput } from '../../schema/otc/forward.js';
import { LoanInput } from '../../schema/otc/loan.js';
import { NoteInput } from '../../schema/otc/note.js';
import { SwapInput } from '../../schema/otc/swap.js';
import { forwardTerms } from '../../src/instruments/otc/forward.js';
import type { OtcTerms } from '../../src/instruments/otc/index.js';
import { loanTerms } from '../../src/instruments/otc/loan.js';
import { noteTerms } from '../../src/instruments/otc/note.js';
import { swapTerms } from '../../src/instruments/otc/swap.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';
import { Needs, Write } from '../decorators.js';

async function register(
  { database, caller }: Context,
  { code, name, isin, effectiveFrom }: ContractInput,
  terms: OtcTerms,
): Promise<InstrumentRegistrationType> {
  const registration = { code, name: name ?? code, isin, effectiveFrom, terms };
  return { instrument: await registerInstrument(database, caller.name, registration) };
}

@Resolver()
export class ContractResolver {
  @Write('price', () => InstrumentResult, 'Registers a swap, or amends its terms.')
  registerSwap(
    @Ctx() context: Context,
    @Needs('input', () => SwapInput, 'The swap.') input: SwapInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, swapTerms(input.terms));
  }

  @Write('price', () => InstrumentResult, 'Registers a forward, or amends its terms.')
  registerForward(
    @Ctx() context: Context,
    @Needs('input', () => ForwardInput, 'The forward.') input: ForwardInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, forwardTerms(input.terms));
  }

  @Write('price', () => InstrumentResult, 'Registers a securities loan, or amends its terms.')
  registerSecuritiesLoan(
    @Ctx() context: Context,
    @Needs('input', () => LoanInput, 'The loan.') input: LoanInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, loanTerms(input.terms));
  }

  @Write(
    'price',
    () => InstrumentResult,
    'Registers a COE, a protected note or a convertible, or amends its terms.',
  )
  registerStructuredNote(
    @Ctx() context: Context,
    @Needs('input', () => NoteInput, 'The note.') input: NoteInput,
  ): Promise<InstrumentRegistrationType> {
    return register(context, input, noteTerms(input.terms));
  }
}
