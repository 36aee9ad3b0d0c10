import { createToken } from '../../src/workflows/tokens.js';
import { Client } from './client.js';

const DECISION = '... on Decision { id status outcome }';
let approvers = 0;

export async function approver(app, name = `approver ${++approvers}`) {
  return new Client(app.url, await createToken(app.database, 'test', name, ['approve', 'price']));
}

export const propose = (api, input) =>
  api.mutate('proposeDecision', 'DecisionInput', { reason: 'a test', ...input }, DECISION);
export const vote = (api, decision, approves = true) =>
  api.mutate('voteOnDecision', 'VoteInput', { decision, approves }, DECISION);

/** Proposes a decision, and has someone else approve it. */
export async function decide(app, input) {
  const proposed = await propose(app.api, input);
  return proposed.id ? vote(await approver(app), proposed.id) : proposed;
}
