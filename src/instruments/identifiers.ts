import { invalidInput, quoted } from '../math/refusal.js';

const CODE = /^[A-Z0-9][A-Z0-9._:/+-]{0,63}$/;
const MAX_TEXT = 2000;

/** Codes ignore letter case and surrounding space. */
export function normalizeCode(text: string): string {
  return text.trim().toUpperCase();
}

export function isCode(code: string): boolean {
  return CODE.test(code);
}

/** @param what names the code in the refusal, such as "fund code" */
export function parseCode(text: string, what: string): string {
  const code = normalizeCode(text);
  if (isCode(code)) return code;
  throw invalidInput(
    `the ${what} ${quoted(text)} must be 1 to 64 letters, digits or . _ : / + - and start with a letter or digit`,
  );
}

/** A name or a reason: any text that PostgreSQL can keep as it came. */
export function parseText(text: string, what: string, longest = MAX_TEXT): string {
  const trimmed = text.trim();
  if (trimmed === '') throw invalidInput(`the ${what} is empty`);
  if (trimmed.length > longest) throw invalidInput(`the ${what} is longer than ${longest} characters`);
  if (/[^\P{Cc}\t\r\n]|\p{Cs}/u.test(trimmed)) throw invalidInput(`the ${what} holds a control character`);
  return trimmed;
}

export function isIsin(text: string): boolean {
  return /^[A-Z]{2}[A-Z0-9]{9}\d$/.test(text);
}

export function parseIsin(text: string): string {
  const isin = normalizeCode(text);
  if (isIsin(isin)) return isin;
  throw invalidInput(`expected an ISIN such as BRPETRACNPR6, got ${quoted(text)}`);
}

export function stripCnpjPunctuation(text: string): string {
  return normalizeCode(text).replace(/[./\s-]/g, '');
}

/** Each character counts as its ASCII code less 48, which covers the CNPJs that hold letters. */
function cnpjCheckDigit(body: string): number {
  let total = 0;
  for (let index = 0; index < body.length; index++) {
    total += (body.charCodeAt(index) - 48) * (((body.length - 1 - index) % 8) + 2);
  }
  return total % 11 < 2 ? 0 : 11 - (total % 11);
}

/** The 14 characters of a valid CNPJ, without punctuation. */
export function parseCnpj(text: string): string {
  const cnpj = stripCnpjPunctuation(text);
  if (!/^[A-Z0-9]{12}\d{2}$/.test(cnpj) || /^0+$/.test(cnpj)) {
    throw invalidInput(`expected a CNPJ such as 12.ABC.345/01DE-35, got ${quoted(text)}`);
  }
  const first = `${cnpj.slice(0, 12)}${cnpjCheckDigit(cnpj.slice(0, 12))}`;
  if (cnpj !== `${first}${cnpjCheckDigit(first)}`)
    throw invalidInput(`the CNPJ ${quoted(text)} has wrong check digits`);
  return cnpj;
}

/** A fund's or a source's code, which people choose freely. */
export function parseLabel(text: string, what: string): string {
  const label = parseText(text, what);
  if (label.length > 64 || /\p{Cc}/u.test(label))
    throw invalidInput(`the ${what} ${quoted(label)} must be one line of at most 64 characters`);
  return label;
}
