import { AcknowledgeDocument, ExceptionsDocument, type ExceptionsQuery } from '../../generated/api';
import { mutate } from '../api/client';
import { useQuery } from '../api/use-query';
import { priceLink } from '../fund/fund-day';
import { href } from '../shell/route';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { WriteButton } from '../ui/actions';
import { ReasonField } from '../ui/form';
import { Badge, Card } from '../ui/layout';
import { ShowMore, usePageSize } from '../ui/paging';
import { Await, Empty, Lines } from '../ui/states';
import { ProposeButton } from './propose';

const T = words({
  title: ['Exceptions', 'Exceções'],
  none: [
    'Every position has a price, and every check passes.',
    'Todas as posições têm preço, e todas as verificações passam.',
  ],
  acknowledge: ['Acknowledge', 'Aceitar'],
  acknowledgeAll: [(count: number) => `Acknowledge these ${count}`, (count) => `Aceitar estas ${count}`],
  why: [
    'Why the figures can be used. It is kept for good.',
    'Por que os valores podem ser usados. Fica registrado.',
  ],
  OPEN: ['Open', 'Aberta'],
  ACKNOWLEDGED: ['Acknowledged', 'Aceita'],
  UNPRICED: [TERMS.unpriced, TERMS.unpriced],
});
const TONES = { UNPRICED: 'bad', OPEN: 'warn', ACKNOWLEDGED: 'good' } as const;
const ABOUT_A_SOURCE = 'late-source';

type Exception = ExceptionsQuery['exceptions']['nodes'][number];

function AcknowledgeButton({ label, exceptions }: { label: string; exceptions: readonly Exception[] }) {
  const { date, administrator } = useDesk();
  const ids = exceptions.map(({ id }) => id);
  return (
    <WriteButton
      // If the queue changes meanwhile the form closes, so that nobody accepts what they have not seen.
      key={ids.join()}
      label={label}
      role="publish"
      submit={(field) =>
        mutate(AcknowledgeDocument, {
          input: { date, administrator, exceptions: ids, reason: field('reason') },
        })
      }
    >
      <Lines lines={exceptions.map(({ subject, message }) => `${subject}: ${message}`)} />
      <ReasonField label={T.why} />
    </WriteButton>
  );
}

function Entry({ exception }: { exception: Exception }) {
  const { date, administrator } = useDesk();
  const { check, subject, message, status, funds, acknowledgements } = exception;
  const fundLink = (code: string) => href(['funds', code], { date });
  const holder = funds.nodes[0]?.code ?? '';
  const isAboutPrice = check !== ABOUT_A_SOURCE && subject !== holder;
  const elsewhere = subject === holder ? fundLink(holder) : href(['market'], { date });
  return (
    <article className="entry">
      <div className="heading">
        <span>
          <a href={isAboutPrice ? priceLink({ code: holder, date, version: undefined }, subject) : elsewhere}>
            <strong>{subject}</strong>
          </a>{' '}
          {status !== 'UNPRICED' && <span className="muted">{check}</span>}
        </span>
        <Badge tone={TONES[status]}>{T[status]}</Badge>
      </div>
      <p>{message}</p>
      {acknowledgements.slice(-1).map(({ author, acknowledgedAt, reason }) => (
        <p className="notice" key={acknowledgedAt}>
          {reason}{' '}
          <span className="muted">
            {author} · {format.instant(acknowledgedAt)}
          </span>
        </p>
      ))}
      <div className="heading">
        <span className="facts">
          {funds.nodes.map(({ code }) => (
            <a key={code} href={fundLink(code)}>
              {code}
            </a>
          ))}
          {funds.totalCount > funds.nodes.length && (
            <span className="muted">+{format.count(funds.totalCount - funds.nodes.length)}</span>
          )}
        </span>
        <div className="tools">
          {status !== 'ACKNOWLEDGED' && isAboutPrice && (
            <ProposeButton subject={subject} administrator={administrator} />
          )}
          {status === 'OPEN' && <AcknowledgeButton label={T.acknowledge} exceptions={[exception]} />}
        </div>
      </div>
    </article>
  );
}

export function Exceptions() {
  const { date, administrator } = useDesk();
  const [first, showMore] = usePageSize(25);
  const loaded = useQuery(
    ExceptionsDocument,
    { date, administrator, first },
    { keepsLast: JSON.stringify([date, administrator]) },
  );
  const open = loaded.data?.exceptions.nodes.filter(({ status }) => status === 'OPEN') ?? [];
  return (
    <Card
      title={T.title}
      tools={open.length > 1 && <AcknowledgeButton label={T.acknowledgeAll(open.length)} exceptions={open} />}
    >
      <Await loaded={loaded}>
        {({ exceptions }) => (
          <>
            {exceptions.totalCount === 0 && <Empty>{T.none}</Empty>}
            {exceptions.nodes.map((exception) => (
              <Entry key={exception.id} exception={exception} />
            ))}
            <ShowMore list={exceptions} onMore={showMore} />
          </>
        )}
      </Await>
    </Card>
  );
}
