import type { z } from 'zod';
import { invalidInput, Problems, Refusal } from '../../math/refusal.js';
import { readHead, readWhole, unreadable, type InputFile } from '../input/input-file.js';
import { decodeHead, decodeText } from '../input/text.js';

export const MAX_REPLY_BYTES = 16 * 2 ** 20;

/** A well-formed reply that says there is nothing for the days asked. */
export class EmptyReply extends Refusal {
  constructor(message: string) {
    super('UNREADABLE_FILE', message);
  }
}

export async function startsAsJson(file: InputFile): Promise<boolean> {
  return /^\s*(\[\s*[{\]]|\{\s*")/.test(decodeHead(await readHead(file, 1024)));
}

export async function readJson(file: InputFile): Promise<unknown> {
  const text = decodeText(await readWhole(file, MAX_REPLY_BYTES));
  try {
    return JSON.parse(text);
  } catch {
    throw unreadable('the JSON is cut off or malformed: download it again');
  }
}

/** The list that a reply is, or that it holds under "value". */
export function itemsOf(reply: unknown): unknown[] {
  const items = typeof reply === 'object' && reply !== null && 'value' in reply ? reply.value : reply;
  if (!Array.isArray(items)) throw unreadable('the JSON holds no list of figures');
  return items;
}

/**
 * Reads every item, then refuses the file with all the bad ones together. A reply is usually one long line, so an
 * item's place in the list stands for its line.
 */
export function mapItems<I, T>(
  items: readonly unknown[],
  shape: z.ZodType<I>,
  read: (item: I, line: number) => T[],
): T[] {
  const problems = new Problems();
  const results = items.flatMap(
    (item, index) =>
      problems.check(`item ${index + 1}`, () => {
        const parsed = shape.safeParse(item);
        if (parsed.success) return read(parsed.data, index + 1);
        const field = parsed.error.issues[0]?.path.join('.');
        throw invalidInput(field ? `"${field}" is missing or of the wrong type` : 'it is not an object');
      }) ?? [],
  );
  problems.throwIfAny('UNREADABLE_FILE');
  return results;
}

/** The text of the wanted items of a JSON reply, which lineage shows as their lines. Undefined for any other file. */
export async function itemTexts(
  file: InputFile,
  wanted: readonly number[],
): Promise<Map<number, string> | undefined> {
  if (!(await startsAsJson(file))) return undefined;
  try {
    const items = itemsOf(await readJson(file));
    return new Map(
      wanted.filter((line) => line - 1 in items).map((line) => [line, JSON.stringify(items[line - 1])]),
    );
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
