import { Ctx, Resolver, Root } from 'type-graphql';
import {
  ImportFileInput,
  ImportPreviewResult,
  ImportResult,
  ImportType,
  ObservationInput,
} from '../schema/market.js';
import { DateTimeScalar } from '../schema/scalars.js';
import { invalidInput } from '../src/math/refusal.js';
import type { Import } from '../src/store/queries/imports.js';
import { importFile } from '../src/workflows/import-file.js';
import { previewImport, type ImportPreview } from '../src/workflows/preview-import.js';
import { recordObservations } from '../src/workflows/record-observations.js';
import { hashedBytes } from '../src/workflows/spool.js';
import type { Context } from './context.js';
import { Needs, Resolve, Write } from './decorators.js';
import { revisionOf } from './lookups.js';
import { checkListSize } from './paging.js';

/** Node would skip what it cannot decode, and hand on a file with holes in it. */
export function decodeBase64(text: string): Buffer {
  if (/[^\w+/=\s-]/.test(text)) throw invalidInput('contentBase64 is not base64');
  return Buffer.from(text, 'base64');
}

@Resolver(() => ImportType)
export class ImportResolver {
  @Write(
    'price',
    () => ImportResult,
    'Detects the format. `date` serves files that carry none. Large files go to POST /imports.',
  )
  importFile(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ImportFileInput, 'The file.') input: ImportFileInput,
  ): Promise<Import> {
    return importFile(database, caller.name, hashedBytes(input.name, decodeBase64(input.contentBase64)), {
      date: input.date,
    });
  }

  @Write(
    'price',
    () => ImportPreviewResult,
    'A dry run of `importFile`: every check is made, and nothing is kept.',
  )
  previewImport(
    @Ctx() { database, caller }: Context,
    @Needs('input', () => ImportFileInput, 'The file.') input: ImportFileInput,
  ): Promise<ImportPreview> {
    const file = hashedBytes(input.name, decodeBase64(input.contentBase64));
    return previewImport(database, caller.name, file, { date: input.date });
  }

  @Write(
    'price',
    () => ImportResult,
    'All or nothing. Federal bonds and listed futures need no registration: their code is enough.',
  )
  recordObservations(
    @Ctx() { database, caller }: Context,
    @Needs('inputs', () => [ObservationInput], 'The figures.') inputs: ObservationInput[],
  ): Promise<Import> {
    checkListSize(inputs, 'inputs');
    return recordObservations(database, caller.name, inputs);
  }

  @Resolve(() => DateTimeScalar, 'When it became known.')
  async recordedAt(@Root() found: Import, @Ctx() context: Context): Promise<Date> {
    return (await revisionOf(context, found)).recordedAt;
  }

  @Resolve(() => String, 'The name of the token, or the command-line user, that recorded it.')
  async recordedBy(@Root() found: Import, @Ctx() context: Context): Promise<string> {
    return (await revisionOf(context, found)).author;
  }
}
