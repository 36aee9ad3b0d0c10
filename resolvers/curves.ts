import { Ctx, Resolver, Root } from 'type-graphql';
import {
  CurveConventionEnum,
  CurvePointType,
  CurveResult,
  CurveType,
  InterpolationEnum,
  type CurveRoot,
  type MissingCurveType,
} from '../schema/curve.js';
import { PriceSourceType } from '../schema/market.js';
import { LineageType } from '../schema/price.js';
import { DateScalar, DecimalScalar } from '../schema/scalars.js';
import type { Day } from '../src/calendar/day.js';
import { normalizeCode } from '../src/instruments/identifiers.js';
import { calendarOn } from '../src/market/calendars.js';
import { Curve, type CurveConvention, type Interpolation } from '../src/market/curves/curve.js';
import type { Snapshot } from '../src/market/snapshot.js';
import type { Decimal } from '../src/math/decimal.js';
import { invalidInput } from '../src/math/refusal.js';
import { tryCurve, type PricingRequest } from '../src/policy/market-context.js';
import { governanceOn } from '../src/policy/policies.js';
import type { Lineage } from '../src/policy/price.js';
import type { PriceSource } from '../src/store/queries/sources.js';
import type { Context } from './context.js';
import { AdministratorCode, KnownAt, Needs, PolicyCode, Read, Resolve, Takes } from './decorators.js';
import { sourceOf } from './lookups.js';
import { checkListSize } from './paging.js';

function build(market: Snapshot, code: string, request: PricingRequest): CurveRoot | MissingCurveType {
  const found = tryCurve(market, normalizeCode(code), request);
  return 'figures' in found ? { ...found.figures, explain: () => found.explained().lineage } : found;
}

async function rebuilt({ shape, date }: CurveRoot, context: Context): Promise<Curve> {
  return (await context.view()).evaluate(
    (market) => new Curve(shape, date, calendarOn(market, 'NATIONAL', date)),
  );
}

function pointOn(curve: Curve, date: Day): CurvePointType {
  if (date < curve.date) throw invalidInput(`${date} is before the curve's day, ${curve.date}`);
  return {
    date,
    businessDays: curve.businessDays(date),
    rate: curve.rate(date),
    discountFactor: () => curve.discountFactor(date).toSignificantDigits(15),
  };
}

@Resolver(() => CurveType)
export class CurveResolver {
  @Read(
    () => CurveType,
    'PRE, IPCA, IGPM, TR, USD and the rest, built as the policy says. Null when it cannot be: `curves` says why.',
    { nullable: true },
  )
  async curve(
    @Ctx() context: Context,
    @Needs('code', () => String, "The curve's code.") code: string,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @PolicyCode() policy?: string | null,
    @KnownAt() knownAt?: Date | null,
    @AdministratorCode() administrator?: string | null,
  ): Promise<CurveRoot | undefined> {
    const [found] = await this.curves(context, date, [code], policy, knownAt, administrator);
    return found && 'shape' in found ? found : undefined;
  }

  @Read(() => [CurveResult], 'One result for each code, in order.')
  async curves(
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @Takes('codes', () => [String], 'Default: every curve that the policy names in full.')
    codes?: string[] | null,
    @PolicyCode() policyCode?: string | null,
    @KnownAt() knownAt?: Date | null,
    @AdministratorCode() administrator?: string | null,
  ): Promise<(CurveRoot | MissingCurveType)[]> {
    checkListSize(codes ?? [], 'codes');
    return (await context.view(knownAt)).evaluate((market) => {
      const governance = governanceOn(market, date, administrator, policyCode);
      const wanted = codes ?? Object.keys(governance.policy.curves).filter((code) => !code.endsWith('*'));
      return market.map(wanted, (code) => build(market, code, { ...governance, date, basis: 'CLOSING' }));
    });
  }

  @Resolve(() => [CurvePointType], 'The points it is made of, shortest first.')
  async vertices(@Root() root: CurveRoot, @Ctx() context: Context): Promise<CurvePointType[]> {
    const curve = await rebuilt(root, context);
    return curve.vertices.map(({ date, rate }) => ({ ...pointOn(curve, date), rate }));
  }

  @Resolve(() => [CurvePointType], 'Interpolated or extrapolated, unrounded: good to 13 digits.')
  async points(
    @Root() root: CurveRoot,
    @Ctx() context: Context,
    @Needs('dates', () => [DateScalar], "On or after the curve's day.") dates: Day[],
  ): Promise<CurvePointType[]> {
    checkListSize(dates, 'dates');
    const curve = await rebuilt(root, context);
    return dates.map((date) => pointOn(curve, date));
  }

  @Resolve(() => DecimalScalar, "The rate implied between two dates, in the curve's convention.")
  async forward(
    @Root() root: CurveRoot,
    @Ctx() context: Context,
    @Needs('from', () => DateScalar, 'The start.') from: Day,
    @Needs('to', () => DateScalar, 'The end.') to: Day,
  ): Promise<Decimal> {
    return (await rebuilt(root, context)).forwardRate(from, to);
  }

  @Resolve(() => CurveConventionEnum, 'How its figures are quoted.')
  convention(@Root() { shape }: CurveRoot): CurveConvention {
    return shape.convention;
  }

  @Resolve(
    () => InterpolationEnum,
    'What holds between its vertices. Null when a formula gives every point.',
    { nullable: true },
  )
  interpolation(@Root() { shape }: CurveRoot): Interpolation | undefined {
    return shape.svensson ? undefined : shape.interpolation;
  }

  @Resolve(() => PriceSourceType, 'Whose figures it rests on.')
  source(@Root() { source }: CurveRoot, @Ctx() context: Context): Promise<PriceSource> {
    return sourceOf(context, source);
  }

  @Resolve(() => LineageType, 'Where it came from.')
  lineage(@Root() root: CurveRoot): Lineage {
    return root.explain();
  }
}

@Resolver(() => LineageType)
export class LineageResolver {
  @Resolve(() => [CurveType], 'The curves that were used, each with its own lineage.')
  curves(@Root() { curves }: Lineage): CurveRoot[] {
    return curves.map(({ lineage, ...figures }) => ({ ...figures, explain: () => lineage }));
  }
}
