import { ClosesDocument, StartCloseDocument, StopCloseDocument, type ClosesQuery } from '../../generated/api';
import { mutate } from '../api/client';
import { useQuery } from '../api/use-query';
import { href } from '../shell/route';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { WriteButton } from '../ui/actions';
import { Badge, Card, Stat } from '../ui/layout';
import { ShowMore, usePageSize } from '../ui/paging';
import { Await, Empty, Lines } from '../ui/states';

const T = words({
  title: ['Publishing', 'Publicação'],
  start: ['Close the day', 'Fechar o dia'],
  starting: [
    (day: string) =>
      `Values and checks every fund on ${day}, and publishes those that are clean. The others are listed with the cause. It is safe to repeat.`,
    (day) =>
      `Calcula e verifica todos os fundos em ${day} e publica os que não têm pendências. Os demais são listados com a causa. Pode ser repetido.`,
  ],
  stop: ['Stop the close', 'Parar o fechamento'],
  stopping: ['What it has published stands.', 'O que já foi publicado permanece.'],
  none: ['No close has been run for this day.', 'Nenhum fechamento foi executado para este dia.'],
  progress: ['Progress', 'Andamento'],
  published: ['Published', 'Publicadas'],
  unchanged: ['Unchanged', 'Inalteradas'],
  heldBack: ['Held back', 'Retidas'],
  queued: ['Waiting for a worker', 'Aguardando um worker'],
  RUNNING: ['Running', 'Em andamento'],
  DONE: ['Done', 'Concluído'],
  STOPPED: ['Stopped', 'Parado'],
  FAILED: ["Failed: see the server's log", 'Falhou: veja o log do servidor'],
});
const TONES = { RUNNING: 'plain', DONE: 'good', STOPPED: 'warn', FAILED: 'bad' } as const;

type Close = ClosesQuery['closes'][number];

function Progress({ close, onMore }: { close: Close; onMore: () => void }) {
  const { state, day, author, startedAt, total, holds } = close;
  return (
    <>
      <div className="padded stack">
        <p className="facts" role="status">
          <Badge tone={TONES[state]}>{state === 'RUNNING' && day === null ? T.queued : T[state]}</Badge>
          <span className="muted">
            {author} · {format.instant(startedAt)}
          </span>
        </p>
        <progress
          aria-label={T.progress}
          max={total}
          value={close.published + close.unchanged + close.heldBack}
        />
        <dl className="stats">
          {(['published', 'unchanged', 'heldBack'] as const).map((count) => (
            <Stat key={count} label={T[count]}>
              {format.count(close[count])}
            </Stat>
          ))}
        </dl>
      </div>
      {holds.nodes.map(({ fund: { code }, date, message, details }) => (
        <details className="entry" key={`${code} ${date}`}>
          <summary>
            <a href={href(['funds', code], { date })}>{code}</a> {message}
          </summary>
          <div className="muted">
            <Lines lines={details} />
          </div>
        </details>
      ))}
      <ShowMore list={holds} onMore={onMore} />
    </>
  );
}

export function Publishing() {
  const { date, administrator, caller } = useDesk();
  // A close of all administrators, as the command line starts, is this one's too.
  const lastIn = (closes: Close[] = []) =>
    closes.find((close) => (close.administrator ?? administrator) === administrator);
  const [first, showMore] = usePageSize(20);
  const loaded = useQuery(
    ClosesDocument,
    { date, administrator: caller.administrator, first },
    {
      follows: true,
      watches: true,
      keepsLast: JSON.stringify([date, administrator]),
      pollsWhile: ({ closes }) => lastIn(closes)?.state === 'RUNNING',
    },
  );
  const close = lastIn(loaded.data?.closes);
  return (
    <Card
      title={T.title}
      tools={
        close?.state === 'RUNNING' ? (
          <WriteButton
            key="stop"
            label={T.stop}
            role="publish"
            submit={() => mutate(StopCloseDocument, { id: close.id })}
          >
            <p>{T.stopping}</p>
          </WriteButton>
        ) : (
          <WriteButton
            key="start"
            label={T.start}
            role="publish"
            isPrimary
            submit={() => mutate(StartCloseDocument, { input: { date, administrator } })}
          >
            <p>{T.starting(format.day(date))}</p>
          </WriteButton>
        )
      }
    >
      <Await loaded={loaded}>
        {() => (close ? <Progress close={close} onMore={showMore} /> : <Empty>{T.none}</Empty>)}
      </Await>
    </Card>
  );
}
