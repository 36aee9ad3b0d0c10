import { Ctx, Resolver, Root } from 'type-graphql';
import { PriceSourceType } from '../schema/market.js';
import { DateScalar, DecimalScalar } from '../schema/scalars.js';
import { DerivedFigureType, VolatilitySurfaceType } from '../schema/series.js';
import type { Day } from '../src/calendar/day.js';
import { normalizeCode } from '../src/instruments/identifiers.js';
import { attempt, Unavailable } from '../src/market/unavailable.js';
import type { Decimal } from '../src/math/decimal.js';
import { invalidInput } from '../src/math/refusal.js';
import { textOf } from '../src/pricing/mark.js';
import { publishedSurface, type PublishedSurface } from '../src/pricing/published-volatility.js';
import type { PriceSource } from '../src/store/queries/sources.js';
import type { Context } from './context.js';
import { KnownAt, Needs, Read, Resolve, Takes } from './decorators.js';
import { sourceOf } from './lookups.js';

type SurfaceRoot = VolatilitySurfaceType & Omit<PublishedSurface, 'warnings'>;

@Resolver(() => VolatilitySurfaceType)
export class VolatilityResolver {
  @Read(() => VolatilitySurfaceType, 'The last surface recorded for an underlying, up to a day.', {
    nullable: true,
  })
  async volatilitySurface(
    @Ctx() context: Context,
    @Needs('underlying', () => String, "A ticker, or B3's commodity code such as DOL.") underlying: string,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @Takes('source', () => String, 'Default: whichever gave one last.') source?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<SurfaceRoot | undefined> {
    const found = await (
      await context.view(knownAt)
    ).evaluate((market) =>
      attempt(() =>
        publishedSurface(
          { market, date, marketDate: date },
          normalizeCode(underlying),
          'unlimited',
          source ? normalizeCode(source) : undefined,
        ),
      ),
    );
    if (!(found instanceof Unavailable))
      return {
        ...found,
        warnings: found.warnings.map(textOf),
        axis: found.surface.axis,
        points: found.surface.points,
      };
    if (found.cause === 'MISSING_DATA') return undefined;
    throw found;
  }

  @Resolve(() => PriceSourceType, 'Who gave it.')
  source(@Root() { source }: SurfaceRoot, @Ctx() context: Context): Promise<PriceSource> {
    return sourceOf(context, source);
  }

  @Resolve(
    () => DerivedFigureType,
    'Linear along the smile, linear in total variance along the term, and flat beyond both.',
  )
  at(
    @Root() { surface, warnings }: SurfaceRoot,
    @Needs('expiry', () => DateScalar, "The option's expiry.") expiry: Day,
    @Takes('position', () => DecimalScalar, "The delta or strike, as the surface's axis says.")
    position?: Decimal | null,
  ): DerivedFigureType {
    if (surface.axis && !position)
      throw invalidInput(`this surface has a smile: give the ${surface.axis.toLowerCase()} as the position`);
    const { value, inputs } = surface.at(expiry, position?.toNumber() ?? 0);
    const formula = `R4(interpolation between ${inputs.map((input) => input.value.toFixed()).join(', ')})`;
    return { value, warnings, inputs: () => inputs, steps: () => [{ name: 'Volatility', formula, value }] };
  }
}
