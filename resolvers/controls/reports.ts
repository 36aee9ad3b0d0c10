import { Ctx, Int, Resolver, Root } from 'type-graphql';
import type { Connection } from '../../schema/connection.js';
import {
  ReportKindEnum,
  ReportRowConnection,
  ReportType,
  UsageInputType,
  type ReportRowType,
} from '../../schema/controls/report.js';
import { TableFormatEnum } from '../../schema/controls/table-format.js';
import { FileType } from '../../schema/file.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import { cellText, columnsOf, exportTable, type TableFormat } from '../../src/formats/export/table.js';
import { lineageReport } from '../../src/workflows/controls/lineage-report.js';
import { periodReport, type Report, type ReportKind } from '../../src/workflows/controls/reports.js';
import { usageReport } from '../../src/workflows/controls/usage-report.js';
import type { Context } from '../context.js';
import { AdministratorCode, KnownAt, Needs, OpenTo, Read, Resolve, Takes } from '../decorators.js';
import { After, First, pageOf } from '../paging.js';
import { chosenFunds, OnlyFund } from './scope.js';
import { asFile } from '../files.js';

const Published = (): ParameterDecorator =>
  Needs(
    'published',
    () => Boolean,
    'Reads what was published, instead of valuing with what is known now.',
    false,
  );

@Resolver(() => ReportType)
export class ReportResolver {
  @OpenTo('any')
  @Read(() => ReportType, "A report on an administrator's funds, or on one, for a day or a period.")
  async report(
    @Ctx() context: Context,
    @Needs('kind', () => ReportKindEnum, 'Which.') kind: ReportKind,
    @Needs('date', () => DateScalar, 'The day, or the first of the period.') from: Day,
    @Takes('to', () => DateScalar, 'The last day, included. Default: `date`.') to: Day | null | undefined,
    @AdministratorCode() administrator: string | null | undefined,
    @OnlyFund() fund: string | null | undefined,
    @Published() published: boolean,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Report> {
    const view = await context.view(knownAt);
    const funds = await chosenFunds(context, view, administrator, fund);
    return periodReport(view, kind, funds, { from, to: to ?? from }, published);
  }

  @Read(
    () => ReportType,
    "A fund's whole day for an auditor: every input, correction, decision and acknowledgement.",
  )
  async lineageReport(
    @Ctx() context: Context,
    @Needs('fund', () => String, "The fund's code or CNPJ.") fund: string,
    @Needs('date', () => DateScalar, 'A national business day.') date: Day,
    @Published() published: boolean,
    @Takes('version', () => Int, 'One version of the publication. It implies `published`.')
    version?: number | null,
    @KnownAt() knownAt?: Date | null,
  ): Promise<Report> {
    const view = await context.view(knownAt);
    return lineageReport(view, await context.access.requireFund(fund), date, { published, version });
  }

  @OpenTo('any')
  @Read(
    () => ReportType,
    'The prices, funds and publications that used an observation or a file, even through curves and parts.',
  )
  async usageReport(
    @Ctx() context: Context,
    @Needs('input', () => UsageInputType, 'What to follow.') input: UsageInputType,
    @AdministratorCode() administrator?: string | null,
    @OnlyFund() fund?: string | null,
  ): Promise<Report> {
    const view = await context.view();
    // All administrators share a file, so by default it is followed as far as the token reaches.
    const funds = await ((administrator ?? fund) == null
      ? context.access.funds()
      : chosenFunds(context, view, administrator, fund));
    return usageReport(view, funds, input);
  }

  @Resolve(() => [String], 'The headings.')
  columns(@Root() report: Report): string[] {
    return columnsOf(report).map(({ name }) => name);
  }

  @Resolve(() => ReportRowConnection, 'The rows, as text.')
  async rows(
    @Root() report: Report,
    @First() first: number,
    @After() after?: string | null,
  ): Promise<Connection<ReportRowType>> {
    const columns = columnsOf(report);
    const page = await pageOf(report.rows, first, after);
    return {
      ...page,
      nodes: page.nodes.map((row) => ({ cells: row.map((cell, index) => cellText(cell, columns[index])) })),
    };
  }

  @Resolve(() => FileType, 'All the rows, to save.')
  async file(
    @Root() report: Report,
    @Needs('format', () => TableFormatEnum, 'Which kind of file.', 'CSV') format: TableFormat,
  ): Promise<FileType> {
    return asFile(await exportTable(report, report.name, format));
  }
}
