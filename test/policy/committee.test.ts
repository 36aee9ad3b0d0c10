import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tally } from '../../src/policy/committee.js';

const MEMBERS = ['a', 'b', 'c', 'd'].map((name) => ({
  name,
  hasVeto: name === 'a' || name === 'b',
  isChair: name === 'a',
}));
const PLAIN = { rule: 'majority', allMustVote: false, vetoes: 0, castingVote: false };
/** "+a -b" is a for and b against. */
const ballots = (text) =>
  text.split(' ').map((vote) => ({ voter: vote.slice(1), approves: vote.startsWith('+') }));

it.each([
  [{ rule: 'one-approver' }, '+c', 'APPROVED'],
  [{ rule: 'one-approver' }, '-c', 'REJECTED'],
  [{ rule: 'unanimity' }, '+a +b +c', undefined],
  [{ rule: 'unanimity' }, '+a +b +c +d', 'APPROVED'],
  [{ rule: 'unanimity' }, '+a -d', 'REJECTED'],
  [{}, '+c +d', undefined],
  [{}, '+b +c +d', 'APPROVED'],
  [{}, '-b -c -d', 'REJECTED'],
  [{}, '+a +b -c -d', 'REJECTED'],
  [{ vetoes: 2 }, '+b +c +d', undefined],
  [{ vetoes: 2 }, '+b +c +d -a', 'REJECTED'],
  [{ vetoes: 2 }, '+a +b +c', 'APPROVED'],
  [{ allMustVote: true }, '+a +b +c', undefined],
  [{ allMustVote: true }, '+a +b +c -d', 'APPROVED'],
  [{ castingVote: true }, '+a +b -c -d', 'APPROVED'],
  [{ castingVote: true }, '-a -b +c +d', 'REJECTED'],
])('under %o, the votes %s give %s', (rules, votes, status) => {
  expect(tally({ ...PLAIN, ...rules }, MEMBERS, ballots(votes))?.status).toBe(status);
});

it('an early outcome is the one that all the votes give, and all the votes always give one', () => {
  const anyRules = fc.record({
    rule: fc.constantFrom('majority', 'unanimity'),
    allMustVote: fc.boolean(),
    vetoes: fc.constantFrom(0, 2),
    castingVote: fc.boolean(),
  });
  fc.assert(
    fc.property(
      anyRules,
      fc.shuffledSubarray(MEMBERS, { minLength: 4 }),
      fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }),
      (rules, order, sides) => {
        const all = order.map(({ name }, index) => ({ voter: name, approves: sides[index] }));
        const { status } = tally(rules, MEMBERS, all);
        for (const count of [1, 2, 3])
          expect([undefined, status]).toContain(tally(rules, MEMBERS, all.slice(0, count))?.status);
      },
    ),
  );
});
