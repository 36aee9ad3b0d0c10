import type { AssetIdentityInput } from '../../schema/alternatives/registration.js';
import type { InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import type { Terms } from '../../src/instruments/instrument.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';

export async function register(
  { database, caller }: Context,
  identity: AssetIdentityInput,
  terms: Terms,
): Promise<InstrumentRegistrationType> {
  return { instrument: await registerInstrument(database, caller.name, { ...identity, terms }) };
}
