import { Ctx, Resolver, Root } from 'type-graphql';
import { TableFormatEnum } from '../../schema/controls/table-format.js';
import { DailyReportInput } from '../../schema/custody/daily-report.js';
import { FileType } from '../../schema/file.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import type { TableFormat } from '../../src/formats/export/table.js';
import type { Fund } from '../../src/funds/fund.js';
import { exportDailyReport, exportPortfolio, exportStatement } from '../../src/workflows/custody/exports.js';
import type { Context } from '../context.js';
import { Needs, Read, Resolve } from '../decorators.js';
import { asFile } from '../files.js';

@Resolver(() => FundType)
export class FundExportResolver {
  @Resolve(
    () => FileType,
    'Its positions and balances, as published or, if the day was not, as valued now. An error says why there is no NAV.',
  )
  async portfolioFile(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @Needs('format', () => TableFormatEnum, 'How to save it.', 'CSV') format: TableFormat,
  ): Promise<FileType> {
    return asFile(await exportPortfolio(await context.view(), fund, date, format));
  }

  @Resolve(() => FileType, "The same portfolio as a position statement, in ANBIMA's layout 4.01.")
  async statementFile(
    @Root() fund: Fund,
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
  ): Promise<FileType> {
    return asFile(await exportStatement(await context.view(), fund, date));
  }

  @Read(() => FileType, "CVM's informe diário, version 3.0, from the day's published quotas.")
  async dailyReport(
    @Ctx() context: Context,
    @Needs('date', () => DateScalar, 'The day.') date: Day,
    @Needs('inputs', () => [DailyReportInput], 'Up to 100 funds.') inputs: DailyReportInput[],
  ): Promise<FileType> {
    const entries = await Promise.all(
      inputs.map(async (details) => ({ fund: await context.access.requireFund(details.fund), details })),
    );
    return asFile(await exportDailyReport(await context.view(), date, entries));
  }
}
