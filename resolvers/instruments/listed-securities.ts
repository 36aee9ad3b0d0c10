import { Ctx, Resolver, Root } from 'type-graphql';
import { ListingDetailsResult, ListingDetailsType } from '../../schema/alternatives/listing-details.js';
import { InstrumentResult, type InstrumentRegistrationType } from '../../schema/instruments/instrument.js';
import {
  ListedKindEnum,
  ListedSecurityInput,
  ListedSecurityType,
} from '../../schema/instruments/listed-security.js';
import { DateScalar } from '../../schema/scalars.js';
import { FIRST_DAY, type Day } from '../../src/calendar/day.js';
import type { ListingDetails } from '../../src/instruments/alternatives/listing-details.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import type { ListedKind, ListedSecurityTerms } from '../../src/instruments/listed-security.js';
import type { ReferenceFact } from '../../src/market/reference-facts.js';
import { LISTING_DETAILS } from '../../src/pricing/listed/details.js';
import { recordListingDetails } from '../../src/workflows/record-listing-details.js';
import { registerInstrument } from '../../src/workflows/register-instruments.js';
import type { Context } from '../context.js';
import { Needs, Resolve, Takes, Write } from '../decorators.js';

type ShownDetails = ListingDetails & { listing: string; effectiveFrom: Day | null };

function shown({ key, effectiveFrom, body }: ReferenceFact<ListingDetails>): ShownDetails {
  return { ...body, listing: key, effectiveFrom: effectiveFrom === FIRST_DAY ? null : effectiveFrom };
}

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

  @Write(
    'price',
    () => ListingDetailsResult,
    "Records what B3's files do not say of a listing. Importing them again leaves it alone.",
  )
  async recordListingDetails(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ListingDetailsType, 'The details.') input: ListingDetailsType,
  ): Promise<ShownDetails> {
    return shown(await recordListingDetails(database, caller.name, input));
  }

  @Resolve(() => ListingDetailsType, 'What users have added about it.', { nullable: true })
  async details(
    @Ctx() context: Context,
    @Root() { code }: Instrument,
    @Takes('date', () => DateScalar, 'As they stood on this day. Default: the latest.') date?: Day | null,
  ): Promise<ShownDetails | undefined> {
    const fact = await (
      await context.view()
    ).evaluate((market) => LISTING_DETAILS.on(market, code, date ?? undefined));
    return fact && shown(fact);
  }

  @Resolve(() => ListedKindEnum, 'What it is.')
  kind(@Root() { terms }: Instrument<ListedSecurityTerms>): ListedKind {
    return terms.kind;
  }
}
