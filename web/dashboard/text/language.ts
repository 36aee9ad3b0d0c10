import { chooseLocale, formatsFor } from './formats';

export const locale = chooseLocale(navigator.languages);
export const format = formatsFor(locale);

/** Picks the reader's language from pairs of English and Portuguese. A file keeps its own words. */
export function words<Words>(pairs: { [Key in keyof Words]: [Words[Key], Words[Key]] }): Words {
  const index = /^pt/i.test(locale) ? 1 : 0;
  const entries = Object.entries<[unknown, unknown]>(pairs);
  return Object.fromEntries(entries.map(([key, pair]) => [key, pair[index]])) as Words;
}

/** For searching, without regard to case or accents. */
export function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}
