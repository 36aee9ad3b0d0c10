import { useState } from 'react';
import {
  DecisionsDocument,
  RevokeDocument,
  VoteDocument,
  type DecisionsQuery,
  type DecisionStatus,
} from '../../generated/api';
import { mutate } from '../api/client';
import { useQuery } from '../api/use-query';
import { useDesk } from '../shell/session';
import { words } from '../text/language';
import { TERMS } from '../text/terms';
import { WriteButton } from '../ui/actions';
import { Choice, ReasonField } from '../ui/form';
import { Badge, Card } from '../ui/layout';
import { ShowMore, usePageSize } from '../ui/paging';
import { Await, Empty } from '../ui/states';
import { DecisionSummary } from './decision-kinds';
import { ProposeButton } from './propose';

const T = words({
  title: ['Decisions', 'Decisões'],
  none: ['There are none.', 'Não há nenhuma.'],
  by: ['Proposed by', 'Proposta por'],
  approve: ['Approve', 'Aprovar'],
  reject: ['Reject', 'Rejeitar'],
  revoke: ['Revoke', 'Revogar'],
  comment: ['Comment (optional)', 'Comentário (opcional)'],
  for: ['for', 'a favor'],
  against: ['against', 'contra'],
});
const STATUSES: Record<DecisionStatus, string> = words({
  PROPOSED: ['To vote', 'Em votação'],
  APPROVED: ['Approved', 'Aprovadas'],
  REJECTED: ['Rejected', 'Rejeitadas'],
  REVOKED: ['Revoked', 'Revogadas'],
});

function Entry({ decision }: { decision: DecisionsQuery['decisions']['nodes'][number] }) {
  const { caller } = useDesk();
  const { id, author, status, outcome, votes } = decision;
  const mayVote =
    status === 'PROPOSED' && ![author, ...votes.map(({ voter }) => voter)].includes(caller.name);
  return (
    <article className="entry">
      <DecisionSummary decision={decision} />
      {outcome && <p className="muted small">{outcome}</p>}
      <div className="heading">
        <span className="facts muted">
          {T.by} {author}
          {votes.map(({ voter, approves, comment }) => (
            <Badge key={voter} tone={approves ? 'good' : 'bad'} title={comment ?? undefined}>
              {voter}: {approves ? T.for : T.against}
            </Badge>
          ))}
        </span>
        <div className="tools">
          {mayVote &&
            [false, true].map((approves) => (
              <WriteButton
                key={String(approves)}
                label={approves ? T.approve : T.reject}
                role="approve"
                submit={(field) =>
                  mutate(VoteDocument, {
                    input: { decision: id, approves, comment: field('reason') || null },
                  })
                }
              >
                <DecisionSummary decision={decision} />
                <ReasonField label={T.comment} required={false} />
              </WriteButton>
            ))}
          {status === 'APPROVED' && (
            <WriteButton
              label={T.revoke}
              role="approve"
              submit={(field) => mutate(RevokeDocument, { input: { decision: id, reason: field('reason') } })}
            >
              <DecisionSummary decision={decision} />
              <ReasonField />
            </WriteButton>
          )}
        </div>
      </div>
    </article>
  );
}

export function Decisions() {
  const { administrator } = useDesk();
  const [status, setStatus] = useState<DecisionStatus>('PROPOSED');
  const [first, showMore] = usePageSize(50);
  const loaded = useQuery(
    DecisionsDocument,
    { administrator, status, first },
    { watches: true, keepsLast: JSON.stringify([administrator, status]) },
  );
  return (
    <Card title={T.title} tools={<ProposeButton administrator={administrator} />}>
      <div className="padded">
        <Choice label={TERMS.status} options={STATUSES} value={status} onChange={setStatus} />
      </div>
      <Await loaded={loaded}>
        {({ decisions }) => (
          <>
            {decisions.totalCount === 0 && <Empty>{T.none}</Empty>}
            {decisions.nodes.map((decision) => (
              <Entry key={decision.id} decision={decision} />
            ))}
            <ShowMore list={decisions} onMore={showMore} />
          </>
        )}
      </Await>
    </Card>
  );
}
