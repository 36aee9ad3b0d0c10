import { InterfaceType } from 'type-graphql';
import type { Instrument } from '../../src/instruments/instrument.js';
import { Always, Maybe, Output } from '../decorators.js';
import { resultUnion } from '../refusal.js';

/** Each family has the type of its own name: FEDERAL_BOND is FederalBond. */
function typeNameOf({ terms }: Instrument): string {
  return terms.family.toLowerCase().replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

@InterfaceType('Instrument', { description: 'Anything that a fund can hold.', resolveType: typeNameOf })
export abstract class InstrumentType {
  @Always(() => String, 'Such as LTN-2025-01-01 or PETR4.') code!: string;
  @Maybe(() => String, 'Its ISIN, when a file or a registration gave one.') isin!: string | null;
  @Always(() => String, 'A name for people.') name!: string;
}

@Output('InstrumentRegistration', 'An instrument that was registered or amended.')
export class InstrumentRegistrationType {
  @Always(() => InstrumentType, 'With its new terms.') instrument!: Instrument;
}

export const InstrumentResult = resultUnion(
  'InstrumentResult',
  InstrumentRegistrationType,
  'InstrumentRegistration',
);
