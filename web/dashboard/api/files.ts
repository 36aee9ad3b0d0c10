import type { SavedFileFragment } from '../../generated/api';
import { ApiError, post } from './client';
import { authorization } from './token';

function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveFile({ name, contentBase64 }: SavedFileFragment): void {
  const bytes = Uint8Array.from(atob(contentBase64), (character) => character.charCodeAt(0));
  save(name, new Blob([bytes], { type: 'application/octet-stream' }));
}

/** A plain link would not carry the token. */
export async function saveImport({ id, name }: { id: string; name: string }): Promise<void> {
  const response = await fetch(`/imports/${id}/file`, { headers: authorization() });
  if (!response.ok) throw new ApiError(`${name}: ${response.status} ${response.statusText}`);
  save(name, await response.blob());
}

export interface Imported {
  format: string;
  recorded: number;
  warnings: string[];
}

export function importFile(
  file: File,
  { date, dryRun }: { date: string; dryRun: boolean },
): Promise<Imported> {
  const parameters = new URLSearchParams({ name: file.name, dryRun: String(dryRun), ...(date && { date }) });
  return post(`/imports?${parameters.toString()}`, {
    headers: { 'content-type': 'application/octet-stream', ...authorization() },
    body: file,
  });
}
