import { Resolver, Root } from 'type-graphql';
import { UnidentifiedAssetType } from '../../schema/custody/unidentified.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { Resolve } from '../decorators.js';

@Resolver(() => UnidentifiedAssetType)
export class UnidentifiedAssetResolver {
  @Resolve(() => String, 'The part of the statement that lists it, such as TITPRIVADO or SWAP.')
  section(@Root() { code }: Instrument): string {
    return code.split(':')[1] ?? '';
  }
}
