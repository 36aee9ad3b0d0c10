import { Ctx, Resolver, Root } from 'type-graphql';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import {
  ListedKindEnum,
  ListedSecurityInput,
  ListedSecurityType,
} from '../../schema/instruments/listed-security.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import type { ListedKind, ListedSecurityTerms } from '../../src/instruments/listed-security.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';
import { Needs, Resolve, Write } from '../decorators.js';

@Resolver(() => ListedSecurityType)
export class ListedSecurityResolver {
  @Write('price', () => InstrumentResult, 'Registers a listed security, or corrects its name, kind or ISIN.')
  async registerListedSecurity(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ListedSecurityInput, 'The security.')
    { code, name, isin, kind }: ListedSecurityInput,
  ): Promise<InstrumentRegistrationType> {
    return {
      instrument: await registerInstrument(database, caller.name, {
        code,
        name,
        isin,
        terms: { family: 'LISTED_SECURITY', kind },
      }),
    };
  }

  @Resolve(() => ListedKindEnum, 'What it is.')
  kind(@Root() { terms }: Instrument<ListedSecurityTerms>): ListedKind {
    return terms.kind;
  }
}
