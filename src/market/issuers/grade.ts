import { invalidInput, quoted } from '../../math/refusal.js';

/** Best first. E to H are only on the internal scale. */
const LETTERS = ['AAA', 'AA', 'A', 'BBB', 'BB', 'B', 'CCC', 'CC', 'C', 'D', 'E', 'F', 'G', 'H'];
const MOODYS: Record<string, string> = {
  AAA: 'AAA',
  AA: 'AA',
  A: 'A',
  BAA: 'BBB',
  BA: 'BB',
  B: 'B',
  CAA: 'CCC',
  CA: 'CC',
};
const MOODYS_NOTCHES: Record<string, string> = { 1: '+', 2: '', 3: '-' };
const DEFAULTED = ['RD', 'SD'];

/** AA for AA+, AA and AA-. */
export const lettersOf = (grade: string): string => grade.replace(/[+-]$/, '');

/** One spelling for every agency's: brAA+, AA+(bra), AA+.br and Aa1.br are all AA+. */
export function parseGrade(text: string): string {
  const bare = text
    .slice(0, 40)
    .toUpperCase()
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s|\(?SF\)?|\(BRA?\)|\.BR/g, '')
    .replace(/^BR/, '');
  const [, letters = '', notch = ''] = /^([A-Z]+)([123]?)$/.exec(bare) ?? [];
  const moodys = MOODYS[letters];
  const grade = DEFAULTED.includes(bare) ? 'D' : moodys ? `${moodys}${MOODYS_NOTCHES[notch] ?? ''}` : bare;
  if (LETTERS.includes(lettersOf(grade)) && !/^AAA./.test(grade)) return grade;
  throw invalidInput(`expected a rating such as AA+, brAA+, AA+(bra) or Aa1.br, got ${quoted(text)}`);
}

/** Larger is worse. */
export function rankOf(grade: string): number {
  return 3 * LETTERS.indexOf(lettersOf(grade)) + (grade.endsWith('+') ? 0 : grade.endsWith('-') ? 2 : 1);
}
