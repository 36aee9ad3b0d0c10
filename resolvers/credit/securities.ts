import { Resolver, Root } from 'type-graphql';
import { CreditSecurityType } from '../../schema/credit/security.js';
import type { CreditSecurityTerms } from '../../src/instruments/credit/terms.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { Resolve } from '../decorators.js';

@Resolver(() => CreditSecurityType)
export class CreditSecurityResolver {
  @Resolve(() => String, 'The debtor. For a repo, the counterparty.')
  issuer(@Root() { terms }: Instrument<CreditSecurityTerms>): string {
    return terms.issuer;
  }
}
