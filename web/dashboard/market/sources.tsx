import { SourcesDocument } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Badge, Card, Named } from '../ui/layout';
import { Await } from '../ui/states';
import { Table } from '../ui/table';

const T = words({
  title: ['Sources', 'Fontes'],
  lastDay: ['Latest data', 'Último dado'],
  current: ['Up to date', 'Em dia'],
  behind: [
    (days: number) => `${format.count(days)} ${days === 1 ? 'day' : 'days'} behind`,
    (days) => `${format.count(days)} ${days === 1 ? 'dia' : 'dias'} de atraso`,
  ],
  note: ['Counted in business days up to the day on show.', 'Contados em dias úteis até o dia exibido.'],
  none: ['Nothing has been imported yet.', 'Nada foi importado ainda.'],
});

export function Sources() {
  const loaded = useQuery(SourcesDocument, { date: useDesk().date }, { watches: true });
  return (
    <Card title={T.title}>
      <Await loaded={loaded}>
        {({ priceSources }) => (
          <Table
            rows={priceSources.flatMap(({ feeds, ...source }) => feeds.map((feed) => ({ ...source, feed })))}
            empty={T.none}
            columns={[
              {
                title: TERMS.source,
                isMain: true,
                sortBy: ({ code }) => code,
                cell: ({ code, name, feed }) => (
                  <Named detail={`${feed.format} · ${format.instant(feed.lastRecordedAt)}`}>
                    <span title={name}>{code}</span>
                  </Named>
                ),
              },
              {
                title: T.lastDay,
                isExtra: true,
                sortBy: ({ feed }) => feed.lastDate,
                cell: ({ feed }) => format.day(feed.lastDate),
              },
              {
                title: TERMS.status,
                cell: ({ feed: { businessDaysBehind: days } }) => (
                  <Badge tone={days > 0 ? 'warn' : 'good'}>{days > 0 ? T.behind(days) : T.current}</Badge>
                ),
              },
            ]}
          />
        )}
      </Await>
      <p className="footer">{T.note}</p>
    </Card>
  );
}
