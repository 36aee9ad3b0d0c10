import type { FileType } from '../schema/file.js';
import type { ExportedFile } from '../src/formats/export/table.js';

export function asFile({ name, mediaType, bytes }: ExportedFile): FileType {
  return { name, mediaType, contentBase64: Buffer.from(bytes).toString('base64') };
}
