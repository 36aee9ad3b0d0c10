import { SaxesParser } from 'saxes';
import { isDay, type Day } from '../../calendar/day.js';
import { round, ZERO, type Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, quoted, Refusal } from '../../math/refusal.js';
import { readWhole, unreadable, type InputFile } from '../input/input-file.js';
import { decodeText } from '../input/text.js';
import { MAX_XML_DEPTH } from '../input/xml.js';

export const MAX_STATEMENT_BYTES = 32 * 2 ** 20;

/** An element, by its local name. A path is names joined by slashes, and an empty element counts as absent. */
export class Element {
  readonly children: Element[] = [];
  content = '';

  constructor(
    readonly name: string,
    readonly line: number,
  ) {}

  get where(): string {
    return `line ${this.line}, ${this.name}`;
  }

  all(path: string): Element[] {
    return path
      .split('/')
      .reduce<Element[]>(
        (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
        [this],
      );
  }

  /** The outermost elements below it with such a name. */
  find(name: RegExp): Element[] {
    return this.children.flatMap((child) => (name.test(child.name) ? [child] : child.find(name)));
  }

  text(path: string): string | undefined {
    const text = this.all(path)[0]?.content.trim();
    return text === '' ? undefined : text;
  }

  private required(path: string): string {
    const text = this.text(path);
    if (text === undefined) throw invalidInput(`${path} is missing`);
    return text;
  }

  decimal(path: string): Decimal {
    const text = this.required(path);
    if (text.includes(','))
      throw invalidInput(`${path} needs a decimal point and no commas, got ${quoted(text)}`);
    try {
      return parseDecimal(text);
    } catch (error) {
      throw error instanceof Refusal ? invalidInput(`${path}: ${error.message}`) : error;
    }
  }

  decimalIfAny(path: string): Decimal | undefined {
    return this.text(path) === undefined ? undefined : this.decimal(path);
  }

  /** For an amount that is left out when there is none. */
  moneyOrZero(path: string): Decimal {
    return round(this.decimalIfAny(path) ?? ZERO, 2);
  }

  /** YYYYMMDD, or ISO 8601 with or without a time. */
  day(path: string): Day {
    const text = this.required(path);
    const day = text.replace(/^(\d{4})-?(\d\d)-?(\d\d)(?:[TZ+-].*)?$/, '$1-$2-$3');
    if (!isDay(day)) throw invalidInput(`${path} must be a day such as 20250131, got ${quoted(text)}`);
    return day;
  }

  /** Zeros, or a year that no calendar reaches, is how a perpetual's maturity is written. */
  dayIfAny(path: string): Day | undefined {
    return /^(0*|(2[2-9]|[3-9]\d)\d\d-?[01]\d-?[0-3]\d)$/.test(this.text(path) ?? '')
      ? undefined
      : this.day(path);
  }
}

/** The whole document, whatever its encoding: statements are small, and custodians often write Latin-1. */
export async function readTree(file: InputFile): Promise<Element> {
  const text = decodeText(await readWhole(file, MAX_STATEMENT_BYTES));
  const parser = new SaxesParser();
  const root = new Element('', 1);
  const open = [root];
  const addText = (more: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.content += more;
  };
  parser.on('doctype', () => {
    throw unreadable('a statement with a DOCTYPE is not read');
  });
  parser.on('opentag', ({ name }) => {
    if (open.length > MAX_XML_DEPTH)
      throw unreadable(`line ${parser.line}: the XML is more than ${MAX_XML_DEPTH} deep`);
    const element = new Element(name.slice(name.indexOf(':') + 1), parser.line);
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').slice(0, 100);
    throw unreadable(`line ${parser.line}: the XML is cut off or damaged (${cause}): ask for it again`);
  });
  // Blank lines above the declaration, and DOS's end-of-file mark, come from saving it by hand.
  // eslint-disable-next-line no-control-regex
  parser.write(text.replace(/^(\s+)<\?xml[^>]*>/, '$1').replace(/\x1a\s?\s?$/, '')).close();
  return root;
}
