import { normalizeCode } from '../instruments/identifiers.js';
import { FactKind } from '../market/reference-facts.js';
import type { CommitteeRules } from './committee-rules.js';

export interface Member {
  /** The name of the member's token. */
  name: string;
  hasVeto: boolean;
  isChair: boolean;
}

/** By administrator. */
export const COMMITTEES = new FactKind<{ members: readonly Member[] }>('committee');

export interface Ballot {
  voter: string;
  approves: boolean;
}

export interface Outcome {
  status: 'APPROVED' | 'REJECTED';
  explanation: string;
}

export const isSamePerson = (a: string, b: string): boolean => normalizeCode(a) === normalizeCode(b);

const approved = (explanation: string): Outcome => ({ status: 'APPROVED', explanation });
const rejected = (explanation: string): Outcome => ({ status: 'REJECTED', explanation });

/**
 * What the votes so far decide, if anything.
 * @param electorate the members, without the author
 */
export function tally(
  rules: CommitteeRules,
  electorate: readonly Member[],
  ballots: readonly Ballot[],
): Outcome | undefined {
  const [first] = ballots;
  if (!first) return undefined;
  if (rules.rule === 'one-approver')
    return first.approves ? approved(`approved by ${first.voter}`) : rejected(`rejected by ${first.voter}`);

  const voteOf = ({ name }: Member): boolean | undefined =>
    ballots.find(({ voter }) => isSamePerson(voter, name))?.approves;
  const [inFavour, against] = [true, false].map(
    (side) => electorate.filter((member) => voteOf(member) === side).length,
  ) as [number, number];
  const count = `${inFavour} for and ${against} against, of ${electorate.length}`;
  const haveAllVoted = inFavour + against === electorate.length;
  if (rules.rule === 'unanimity') {
    if (against > 0) return rejected(`not unanimous: ${count}`);
    return haveAllVoted && inFavour > 0 ? approved(`unanimous: ${count}`) : undefined;
  }

  const holders = rules.vetoes > 0 ? electorate.filter(({ hasVeto }) => hasVeto) : [];
  const vetoer = holders.find((member) => voteOf(member) === false);
  if (vetoer) return rejected(`vetoed by ${vetoer.name}`);
  if (rules.allMustVote && !haveAllVoted) return undefined;
  if (2 * against > electorate.length) return rejected(`by majority: ${count}`);
  // A quick majority must not outrun a veto.
  if (2 * inFavour > electorate.length)
    return holders.every(voteOf) ? approved(`by majority: ${count}`) : undefined;
  if (!haveAllVoted) return undefined;
  const chair = rules.castingVote ? electorate.find(({ isChair }) => isChair) : undefined;
  if (!chair) return rejected(`no majority: ${count}`);
  return (voteOf(chair) ? approved : rejected)(`by the casting vote of ${chair.name}: ${count}`);
}
