import { Ctx, Resolver, Root } from 'type-graphql';
import {
  FederalBondCalculationType,
  FederalBondInput,
  FederalBondKindEnum,
  FederalBondPriceInput,
  FederalBondType,
} from '../../schema/instruments/federal-bond.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import {
  FEDERAL_BONDS,
  type FederalBondKind,
  type FederalBondTerms,
} from '../../src/instruments/federal-bond.js';
import type { Instrument } from '../../src/instruments/instrument.js';
import { calendarOn } from '../../src/market/calendars.js';
import { vnaOn } from '../../src/market/indexes/vna.js';
import type { Snapshot } from '../../src/market/snapshot.js';
import { bondDuration, bondDv01, bondRateFromPrice } from '../../src/pricing/federal/bond-analytics.js';
import { priceBond, resolveBond } from '../../src/pricing/federal/bond-price.js';
import { calculateEach } from '../calculate-each.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve } from '../decorators.js';

function calculate(
  market: Snapshot,
  input: FederalBondInput | FederalBondPriceInput,
): FederalBondCalculationType {
  const schedule = resolveBond(input, input.date, calendarOn(market, 'NATIONAL', input.date));
  const { vnaKey } = FEDERAL_BONDS[input.kind];
  const derived =
    vnaKey && (input.vna ? { value: input.vna, warnings: [] } : vnaOn(market, vnaKey, input.date));
  const vna = derived?.value;
  const rate = 'rate' in input ? input.rate : bondRateFromPrice(schedule, input.unitPrice, vna);
  return {
    ...priceBond(schedule, rate, vna),
    businessDays: schedule.businessDays,
    rate,
    vna,
    warnings: derived?.warnings ?? [],
    duration: () => bondDuration(schedule, rate),
    dv01: () => bondDv01(schedule, rate, vna),
  };
}

@Resolver(() => FederalBondType)
export class FederalBondResolver {
  @Read(
    () => [FederalBondCalculationType],
    'Prices federal bonds at given rates, to the last digit. Nothing is stored.',
  )
  calculateFederalBonds(
    @Ctx() context: Context,
    @Needs('inputs', () => [FederalBondInput], 'One result comes for each, in order.')
    inputs: FederalBondInput[],
  ): Promise<FederalBondCalculationType[]> {
    return calculateEach(context, inputs, calculate);
  }

  @Read(() => [FederalBondCalculationType], 'Finds the rate that gives each price. Nothing is stored.')
  calculateFederalBondRates(
    @Ctx() context: Context,
    @Needs('inputs', () => [FederalBondPriceInput], 'One result comes for each, in order.')
    inputs: FederalBondPriceInput[],
  ): Promise<FederalBondCalculationType[]> {
    return calculateEach(context, inputs, calculate);
  }

  @Resolve(() => FederalBondKindEnum, 'Which bond it is.')
  kind(@Root() { terms }: Instrument<FederalBondTerms>): FederalBondKind {
    return terms.kind;
  }

  @Resolve(() => DateScalar, 'Its nominal maturity.')
  maturity(@Root() { terms }: Instrument<FederalBondTerms>): Day {
    return terms.maturity;
  }
}
