import { Ctx, Resolver, Root } from 'type-graphql';
import { TableFormatEnum } from '../../schema/controls/table-format.js';
import { FileType } from '../../schema/file.js';
import { FundType } from '../../schema/fund.js';
import { DateScalar } from '../../schema/scalars.js';
import type { Day } from '../../src/calendar/day.js';
import type { ExportedFile, TableFormat } from '../../src/formats/export/table.js';
import type { Fund } from '../../src/funds/fund.js';
import { exportPortfolio } from '../../src/workflows/custody/exports.js';
import type { Context } from '../context.js';
import { Needs, Resolve } from '../decorators.js';

function asFile({ name, mediaType, bytes }: ExportedFile): FileType {
  return { name, mediaType, contentBase64: Buffer.from(bytes).toString('base64') };
}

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
}
