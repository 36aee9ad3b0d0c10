import { SaxesParser } from 'saxes';
import { Refusal } from '../../math/refusal.js';
import { megabytes, unreadable, type InputFile } from './input-file.js';
import { narrowChunks } from './text.js';

export const MAX_XML_DEPTH = 64;
/** The parser holds a tag or a text whole. */
export const MAX_XML_TOKEN_BYTES = 2 ** 20;
const MOST_VALUES = 1000;

/** An element, flattened to the texts inside it. */
export interface FlatElement {
  name: string;
  /** By local name. Of two with one name, the first. */
  values: Map<string, { text: string; line: number }>;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The elements with these local names, a few at a time, from UTF-8 or UTF-16 XML of any size. */
export async function* readElements(file: InputFile, names: readonly string[]): AsyncIterable<FlatElement[]> {
  const parser = new SaxesParser();
  const done: FlatElement[] = [];
  let open: (FlatElement & { depth: number }) | undefined;
  let depth = 0;
  let text = '';
  let lastTagAt = 0;

  parser.on('doctype', () => {
    throw unreadable('XML with a DOCTYPE or entities of its own is not read');
  });
  parser.on('opentag', (tag) => {
    if (++depth > MAX_XML_DEPTH)
      throw unreadable(`line ${parser.line}: XML may be nested ${MAX_XML_DEPTH} deep at most`);
    const name = localName(tag.name);
    if (!open && names.includes(name)) open = { name, values: new Map(), depth };
    text = '';
    lastTagAt = parser.position;
  });
  const addText = (more: string): void => void (text += more);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', (tag) => {
    if (open) {
      const [name, value] = [localName(tag.name), text.trim()];
      if (value !== '' && !open.values.has(name)) open.values.set(name, { text: value, line: parser.line });
      if (open.values.size > MOST_VALUES)
        throw unreadable(`line ${parser.line}: ${open.name} has too many elements`);
      if (depth === open.depth) {
        done.push(open);
        open = undefined;
      }
    }
    depth--;
    text = '';
    lastTagAt = parser.position;
  });

  function feed(chunk: string | null): void {
    try {
      parser.write(chunk);
    } catch (error) {
      if (error instanceof Refusal || !(error instanceof Error)) throw error;
      const cause = error.message.replace(/^\d+:\d+: /, '').slice(0, 100);
      throw unreadable(`line ${parser.line}: the XML is cut off or damaged (${cause}): download it again`);
    }
  }
  const decoder = new TextDecoder();
  let fed = 0;
  for await (const bytes of narrowChunks(file)) {
    const decoded = decoder.decode(bytes, { stream: true });
    // An XML declaration must come first, but a saved copy may have blank lines above it.
    const chunk = fed === 0 ? decoded.replace(/^(\s+)<\?xml[^>]*>/, '$1') : decoded;
    feed(chunk);
    fed += chunk.length;
    if (fed - lastTagAt > MAX_XML_TOKEN_BYTES)
      throw unreadable(
        `line ${parser.line}: an XML tag or text may have up to ${megabytes(MAX_XML_TOKEN_BYTES)}`,
      );
    yield done.splice(0);
  }
  feed(null);
}
