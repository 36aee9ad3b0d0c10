import { Ctx, Int, Resolver, Root } from 'type-graphql';
import type { Connection } from '../schema/connection.js';
import { DateScalar, DecimalScalar } from '../schema/scalars.js';
import {
  DerivedFigureType,
  ObservationConnection,
  SeriesType,
  VolatilityEstimatorEnum,
} from '../schema/series.js';
import { FIRST_DAY, LAST_DAY, type Day } from '../src/calendar/day.js';
import { normalizeCode } from '../src/instruments/identifiers.js';
import { accumulatedFactor } from '../src/market/indexes/accumulation.js';
import type { Derived } from '../src/market/indexes/monthly.js';
import type { Observation } from '../src/market/observation.js';
import type { Snapshot } from '../src/market/snapshot.js';
import { Trace } from '../src/market/trace.js';
import { estimatedVolatility, type VolatilityEstimator } from '../src/market/volatility.js';
import type { Decimal } from '../src/math/decimal.js';
import { invalidInput } from '../src/math/refusal.js';
import { observationsInWindows } from '../src/store/queries/observations.js';
import type { View } from '../src/store/view.js';
import type { Context } from './context.js';
import { FromDay, KnownAt, Needs, Read, Resolve, Takes, ToDay } from './decorators.js';
import { After, First, pageOf } from './paging.js';

type SeriesRoot = SeriesType & { view: View };

const MOST_MONTHS = 240;

function derivedFigure(
  view: View,
  work: (market: Snapshot, trace?: Trace) => Derived,
): Promise<DerivedFigureType> {
  return view.evaluate((market) => {
    const explained = (): Trace => {
      const trace = new Trace();
      work(market, trace);
      return trace;
    };
    return { ...work(market), inputs: () => explained().inputs, steps: () => explained().steps };
  });
}

@Resolver(() => SeriesType)
export class SeriesResolver {
  @Read(
    () => SeriesType,
    'CDI, SELIC, a monthly index, TR, a daily index, a currency, or the prices of an instrument.',
  )
  async series(
    @Ctx() context: Context,
    @Needs('key', () => String, 'Its key.') key: string,
    @KnownAt() knownAt?: Date | null,
  ): Promise<SeriesRoot> {
    return { key: normalizeCode(key).replace(/^(IGP|INCC)-/, '$1'), view: await context.view(knownAt) };
  }

  @Resolve(() => ObservationConnection, 'Its current figures, oldest first.')
  async observations(
    @Root() { key, view }: SeriesRoot,
    @FromDay() from: Day | null | undefined,
    @ToDay() to: Day | null | undefined,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<Observation>> {
    return pageOf(
      await view.load(observationsInWindows, { key, from: from ?? FIRST_DAY, to: to ?? LAST_DAY }),
      first,
      after,
    );
  }

  @Resolve(
    () => DerivedFigureType,
    'What 1 grew to between two days, to 8 decimals. A gap in the series is an error.',
  )
  factor(
    @Root() { key, view }: SeriesRoot,
    @Needs('from', () => DateScalar, 'The first day that accrues.') from: Day,
    @Needs('to', () => DateScalar, 'The day after the last.') to: Day,
    @Takes('percent', () => DecimalScalar, 'Of CDI or SELIC. Default: 100.') percent?: Decimal | null,
    @Takes(
      'anniversary',
      () => Int,
      'The day of the month on which a monthly index turns. Default: 15 for IPCA and INPC, the day of `from` for TR, else 1.',
    )
    anniversary?: number | null,
  ): Promise<DerivedFigureType> {
    if (anniversary != null && (anniversary < 1 || anniversary > 31))
      throw invalidInput('anniversary must be from 1 to 31');
    return derivedFigure(view, (market, trace) =>
      accumulatedFactor(
        market,
        { key, from, to, percent: percent ?? undefined, anniversary: anniversary ?? undefined },
        trace,
      ),
    );
  }

  @Resolve(() => DerivedFigureType, 'Its volatility from past prices, in percent a year.')
  volatility(
    @Root() { key, view }: SeriesRoot,
    @Needs('date', () => DateScalar, 'The last day of prices.') date: Day,
    @Needs('estimator', () => VolatilityEstimatorEnum, 'How.', 'HISTORICAL') estimator: VolatilityEstimator,
    @Needs('months', () => Int, `How far back the prices go, up to ${MOST_MONTHS}.`, 24) months: number,
    @Takes('decay', () => DecimalScalar, 'For EWMA, between 0 and 1. Default: 0.94.') decay?: Decimal | null,
  ): Promise<DerivedFigureType> {
    if (months < 1 || months > MOST_MONTHS) throw invalidInput(`months must be from 1 to ${MOST_MONTHS}`);
    if (decay && (decay.lte(0) || decay.gte(1))) throw invalidInput('decay must be between 0 and 1');
    return derivedFigure(view, (market, trace) => ({
      value: estimatedVolatility(market, { key, date, estimator, months, decay: decay?.toNumber() }, trace),
      warnings: [],
    }));
  }
}
