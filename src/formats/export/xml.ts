import iconv from 'iconv-lite';
import type { ExportedFile } from './table.js';

/** Elements by name, in order. A list repeats its element, and undefined leaves it out. */
export interface Elements {
  [name: string]: string | Elements | readonly Elements[] | undefined;
}

/** Whatever is past Latin-1 becomes a reference, and what XML cannot hold at all is dropped. */
function escaped(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\r\n]|\p{Cs}|[\uFFFE\uFFFF]/gu, '')
    .replace(/[&<>]|[^ -\xff]/gu, (character) => `&#${character.codePointAt(0) ?? 0};`);
}

function linesOf(elements: Elements, indent: string): string[] {
  return Object.entries(elements).flatMap(([name, content]) => {
    if (typeof content === 'string') return `${indent}<${name}>${escaped(content)}</${name}>`;
    return [content ?? []]
      .flat()
      .flatMap((inner) => [`${indent}<${name}>`, ...linesOf(inner, `${indent}  `), `${indent}</${name}>`]);
  });
}

/** In Windows-1252, which CVM asks for and custodians' systems read. */
export function xmlFile(
  name: string,
  root: { name: string; namespace?: string },
  elements: Elements,
): ExportedFile {
  const lines = [
    '<?xml version="1.0" encoding="windows-1252"?>',
    `<${root.name}${root.namespace ? ` xmlns="${root.namespace}"` : ''}>`,
    ...linesOf(elements, '  '),
    `</${root.name}>`,
    '',
  ];
  const bytes = iconv.encode(lines.join('\r\n'), 'windows-1252');
  return { name: `${name.replace(/[^\w.-]/g, '_')}.xml`, mediaType: 'application/xml', bytes };
}
