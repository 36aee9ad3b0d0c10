import type { Day } from '../../calendar/day.js';
import { sum, type Decimal } from '../../math/decimal.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import type { Holdings } from '../holdings.js';
import type { OpeningRegister, StatedMark } from './booking.js';
import { checkDistinct } from './check-terms.js';
import { aboveZero, parseName, subclassIn } from './request.js';
import type { Terms } from './terms.js';

interface Marked {
  highWaterMark?: StatedMark | null | undefined;
}

export interface NewRegister extends Marked {
  holders: readonly (Marked & { investor: string; subclass?: string | null | undefined; quotas: Decimal })[];
  subclasses: readonly (Marked & { code: string; quota: Decimal })[];
}

function markOf({ highWaterMark: mark }: Marked, opened: Day): StatedMark | null {
  if (!mark) return null;
  if (mark.date > opened) throw invalidInput(`a high-water mark of ${mark.date} is later than the statement`);
  return { quota: aboveZero(mark.quota, "a high-water mark's quota"), date: mark.date };
}

export function checkedRegister(given: NewRegister, statement: Holdings, terms: Terms): OpeningRegister {
  const subclasses = given.subclasses.map((subclass) => ({
    code: subclassIn(terms, subclass.code),
    quota: aboveZero(subclass.quota, "a subclass's quota"),
    highWaterMark: markOf(subclass, statement.date),
  }));
  checkDistinct(
    subclasses.map(({ code }) => code ?? ''),
    'subclasses',
  );
  const problems = new Problems();
  const holders = given.holders.flatMap(
    (holder, index) =>
      problems.check(`holder ${index + 1}`, () => {
        const subclass = subclassIn(terms, holder.subclass);
        if (subclass !== null && !subclasses.some(({ code }) => code === subclass))
          throw invalidInput(`give the quota of the subclass ${subclass}`);
        return {
          investor: parseName(holder.investor, 'investor'),
          subclass,
          quotas: aboveZero(holder.quotas, 'quotas'),
          highWaterMark: markOf(holder, statement.date),
        };
      }) ?? [],
  );
  problems.throwIfAny();
  if (terms.subclasses.length > 0) {
    if (holders.length === 0)
      throw invalidInput('the register of a class with subclasses must name every holder');
    if (given.highWaterMark)
      throw invalidInput('give a high-water mark for each subclass, not for the class');
    return { kind: 'REGISTER', holders, subclasses };
  }
  const named = sum(holders.map(({ quotas }) => quotas));
  if (named.gt(statement.quotasOutstanding))
    throw invalidInput(
      `the holders have ${named.toFixed()} quotas, and the statement only ${statement.quotasOutstanding.toFixed()}`,
    );
  return {
    kind: 'REGISTER',
    holders,
    subclasses: [{ code: null, quota: null, highWaterMark: markOf(given, statement.date) }],
  };
}
