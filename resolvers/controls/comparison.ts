import { Ctx, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../schema/connection.js';
import {
  ComparisonLineConnection,
  ComparisonType,
  ScenarioInput,
  type ComparedPriceType,
  type ComparisonLineType,
} from '../../schema/controls/comparison.js';
import { ReportType } from '../../schema/controls/report.js';
import { QuotaBasisEnum } from '../../schema/policy.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import type { QuotaBasis } from '../../src/policy/policy.js';
import {
  compare,
  comparisonReport,
  type Comparison,
  type Compared,
  type Marked,
} from '../../src/workflows/controls/comparison.js';
import type { Report } from '../../src/workflows/controls/reports.js';
import type { Context } from '../context.js';
import { AdministratorCode, KnownAt, Needs, OpenTo, Read, Resolve, Takes } from '../decorators.js';
import { After, checkListSize, First, pageOf } from '../paging.js';

const Alternative = (): ParameterDecorator => Needs('alternative', () => ScenarioInput, 'What to try.');
const Base = (): ParameterDecorator =>
  Takes('base', () => ScenarioInput, 'What to measure it from. Default: things as they stand.');

function comparedPrice(marked: Marked | undefined): ComparedPriceType | undefined {
  return marked && { ...marked.price, quantity: marked.quantity, positionValue: marked.positionValue };
}

async function compareIn(
  context: Context,
  what: Compared,
  date: Day,
  [base, alternative]: [ScenarioInput | null | undefined, ScenarioInput],
  knownAt: Date | null | undefined,
): Promise<Comparison> {
  for (const scenario of [base, alternative]) checkListSize(scenario?.quotes ?? [], 'quotes');
  return compare(await context.view(knownAt), what, date, { base: base ?? {}, alternative });
}

@Resolver(() => ComparisonType)
export class ComparisonResolver {
  @Read(() => ComparisonType, 'One fund under two policies, or with what-if quotes and curve shifts.')
  async compareFund(
    @Ctx() context: Context,
    @Needs('fund', () => String, "The fund's code or CNPJ.") fund: string,
    @Needs('date', () => DateScalar, 'The day to value.') date: Day,
    @Alternative() alternative: ScenarioInput,
    @Base() base?: ScenarioInput | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Comparison> {
    return compareIn(
      context,
      { fund: await context.access.requireFund(fund) },
      date,
      [base, alternative],
      knownAt,
    );
  }

  @OpenTo('any')
  @Read(() => ComparisonType, 'Some instruments under two policies, or with what-if quotes and curve shifts.')
  async comparePrices(
    @Ctx() context: Context,
    @Needs('instruments', () => [String], 'Codes or ISINs.') instruments: string[],
    @Needs('date', () => DateScalar, 'The day to price.') date: Day,
    @Alternative() alternative: ScenarioInput,
    @Base() base: ScenarioInput | null | undefined,
    @Needs('basis', () => QuotaBasisEnum, 'Closing or opening prices.', 'CLOSING') basis: QuotaBasis,
    @AdministratorCode() code?: string | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Comparison> {
    checkListSize(instruments, 'instruments');
    const administrator = await context.access.administrator(code);
    return compareIn(context, { instruments, administrator, basis }, date, [base, alternative], knownAt);
  }

  @Resolve(() => ComparisonLineConnection, 'One for each instrument.')
  lines(
    @Root() { lines }: Comparison,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<ComparisonLineType>> {
    const shown = lines.map((line) => ({
      ...line,
      base: comparedPrice(line.base),
      alternative: comparedPrice(line.alternative),
    }));
    return pageOf(shown, first, after);
  }

  @Resolve(() => ReportType, 'The same as one table, to save.')
  report(@Root() comparison: Comparison): Report {
    return comparisonReport(comparison);
  }
}
