import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../schema/connection.js';
import { DateScalar } from '../../schema/scalars.js';
import {
  IssuerConnection,
  IssuerInput,
  IssuerResult,
  IssuerType,
  RatingResult,
  RatingType,
} from '../../schema/spreads/issuer.js';
import { AssessmentType } from '../../schema/spreads/scorecard.js';
import { LAST_DAY, type Day } from '../../src/calendar/day.js';
import { findInstrument } from '../../src/market/instruments.js';
import {
  codeFromName,
  isKnownIssuer,
  issuerNamed,
  papersOf,
  registeredIssuers,
  type Issuer,
} from '../../src/market/issuers/issuer.js';
import {
  assessmentsOf,
  inForce,
  internalRating,
  issuerRatings,
  paperRatings,
  type Rating,
} from '../../src/market/issuers/ratings.js';
import type { Snapshot } from '../../src/market/snapshot.js';
import { attempt, Unavailable } from '../../src/market/unavailable.js';
import { invalidInput } from '../../src/math/refusal.js';
import { Drawn, marketContext } from '../../src/policy/market-context.js';
import { governanceOn } from '../../src/policy/policies.js';
import { issuerSpreadWarnings } from '../../src/pricing/spreads/issuer-points.js';
import { recordRating, registerIssuer } from '../../src/workflows/record-issuers.js';
import { OpenTo } from '../access/reach.js';
import type { Context } from '../context.js';
import { AdministratorCode, Needs, PolicyCode, Read, Resolve, Takes, Write } from '../decorators.js';
import { After, First, pageOf } from '../paging.js';
import { toAssessment } from './scorecards.js';

const AsOf = (): ParameterDecorator =>
  Takes('date', () => DateScalar, 'As of this day. Default: the latest.');

/** A gap in the register is the user's to mend, so they are told of it. */
async function lookUp<T>(context: Context, work: (market: Snapshot) => T): Promise<T> {
  const found = await (await context.view()).evaluate((market) => attempt(() => work(market)));
  if (found instanceof Unavailable) throw invalidInput(found.message);
  return found;
}

@Resolver(() => IssuerType)
export class IssuerResolver {
  @OpenTo('any')
  @Read(() => IssuerType, 'An issuer that is registered, or that a paper names.', { nullable: true })
  issuer(
    @Ctx() context: Context,
    @Needs('name', () => String, 'Its code, name, alias or CNPJ.') name: string,
    @AsOf() date?: Day | null,
  ): Promise<Issuer | undefined> {
    const day = date ?? LAST_DAY;
    return lookUp(context, (market) =>
      isKnownIssuer(market, name, day) ? issuerNamed(market, name, day) : undefined,
    );
  }

  @OpenTo('any')
  @Read(() => IssuerConnection, 'The registered issuers, in order of code.')
  async issuers(
    @Ctx() context: Context,
    @Takes('group', () => String, 'Only those of this economic group.') group: string | null | undefined,
    @Takes('peerGroup', () => String, 'Only those of this peer group.') peerGroup: string | null | undefined,
    @AsOf() date: Day | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Issuer>> {
    const all = await lookUp(context, (market) => registeredIssuers(market, date ?? LAST_DAY));
    const matches = (code: string | null, wanted: string | null | undefined): boolean =>
      wanted == null || code === codeFromName(wanted);
    return pageOf(
      all.filter((issuer) => matches(issuer.group, group) && matches(issuer.peerGroup, peerGroup)),
      first,
      after,
    );
  }

  @OpenTo('any')
  @Read(() => [RatingType], "The ratings of one paper, oldest first, without its issuer's.")
  paperRatings(
    @Ctx() context: Context,
    @Needs('paper', () => String, 'Its code or ISIN.') paper: string,
  ): Promise<Rating[]> {
    return lookUp(context, (market) => paperRatings(market, findInstrument(market, paper)?.code ?? paper));
  }

  @Write('price', () => IssuerResult, 'Registers an issuer, or changes its names or groups.')
  async registerIssuer(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => IssuerInput, 'The issuer.') input: IssuerInput,
  ): Promise<Issuer> {
    return (await registerIssuer(database, caller.name, input)).body;
  }

  @Write('price', () => RatingResult, 'Records a rating, or its withdrawal.')
  async recordRating(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => RatingType, 'The rating.') input: RatingType,
  ): Promise<Rating> {
    return (await recordRating(database, caller.name, input)).body;
  }

  @Resolve(() => [String], 'The codes of the papers that name it, matured ones included.')
  papers(@Root() issuer: Issuer, @Ctx() context: Context): Promise<string[]> {
    return lookUp(context, (market) => papersOf(market, issuer));
  }

  @Resolve(() => [RatingType], "Each agency's rating in force, the internal one included.")
  ratings(@Root() issuer: Issuer, @Ctx() context: Context, @AsOf() date?: Day | null): Promise<Rating[]> {
    const day = date ?? LAST_DAY;
    return lookUp(context, (market) => {
      // An assessment that cannot be scored gives no rating, and says why under `assessments`.
      const internal = attempt(() => internalRating(market, issuer, day));
      const scored = internal && !(internal instanceof Unavailable) ? [internal] : [];
      return inForce([...issuerRatings(market, issuer), ...scored], day);
    });
  }

  @Resolve(() => [RatingType], 'Every rating that was recorded for it, oldest first.')
  ratingHistory(@Root() issuer: Issuer, @Ctx() context: Context): Promise<Rating[]> {
    return lookUp(context, (market) => issuerRatings(market, issuer));
  }

  @Resolve(() => [AssessmentType], 'Its internal assessments, oldest first.')
  assessments(@Root() issuer: Issuer, @Ctx() context: Context): Promise<AssessmentType[]> {
    return lookUp(context, (market) =>
      market.map(assessmentsOf(market, issuer), (fact) => toAssessment(market, fact)),
    );
  }

  @Resolve(() => [String], 'Where its spreads of a day fall with term, or disagree between indexes.')
  spreadWarnings(
    @Root() issuer: Issuer,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @PolicyCode() policy?: string | null,
    @AdministratorCode() administrator?: string | null,
  ): Promise<string[]> {
    return lookUp(context, (market) =>
      issuerSpreadWarnings(
        issuer,
        marketContext(
          market,
          { ...governanceOn(market, date, administrator, policy), date, basis: 'CLOSING' },
          new Drawn(),
        ),
      ),
    );
  }
}
