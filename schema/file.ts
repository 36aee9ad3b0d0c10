import { Always, Output } from './decorators.js';

@Output('File', 'A file to save.')
export class FileType {
  @Always(() => String, 'A name for it.') name!: string;
  @Always(() => String, 'Such as text/csv.') mediaType!: string;
  @Always(() => String, 'Its bytes, in base64.') contentBase64!: string | (() => Promise<string>);
}
