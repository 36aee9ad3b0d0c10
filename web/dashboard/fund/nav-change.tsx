import type { ReactNode } from 'react';
import { NavChangeDocument, type NavChangeQuery } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { sum } from '../text/figures';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Bar, Change, largest } from '../ui/figures';
import { Card } from '../ui/layout';
import { Await, Empty } from '../ui/states';
import { Table } from '../ui/table';
import { priceLink, type FundDay } from './fund-day';

const T = words({
  title: ['What moved the NAV', 'O que moveu o PL'],
  none: [
    'This needs a NAV on the day and on the business day before.',
    'É preciso haver PL no dia e no dia útil anterior.',
  ],
  since: ['Since', 'Desde'],
  rest: ['Other positions', 'Demais posições'],
  fees: ['Fees', 'Taxas'],
  flows: ['Subscriptions less redemptions', 'Aplicações menos resgates'],
  other: ['Income less expenses', 'Receitas menos despesas'],
  unexplained: ['Unexplained', 'Não explicado'],
});

const MOST_NAMED = 8;

type Move = NonNullable<NonNullable<NavChangeQuery['fund']>['navChange']>;

function Causes({ day, move }: { day: FundDay; move: Move }) {
  const causes: { name: ReactNode; amount: string }[] = [
    ...move.positions.slice(0, MOST_NAMED).map(({ instrument, result }) => ({
      name: <a href={priceLink(day, instrument)}>{instrument}</a>,
      amount: result,
    })),
    { name: T.rest, amount: sum(move.positions.slice(MOST_NAMED).map(({ result }) => result)) },
    ...(['fees', 'flows', 'other', 'unexplained'] as const).map((part) => ({
      name: T[part],
      amount: move[part],
    })),
  ].filter(({ amount }) => amount !== '0');
  const most = largest(causes.map(({ amount }) => amount));
  return (
    <Table
      rows={[...causes, undefined]}
      columns={[
        {
          title: `${T.since} ${format.day(move.previousDate)}`,
          isMain: true,
          cell: (cause) =>
            cause ? (
              <>
                {cause.name}
                <Bar value={cause.amount} most={most} />
              </>
            ) : (
              <strong>Total</strong>
            ),
        },
        {
          title: TERMS.amount,
          isNumber: true,
          cell: (cause) =>
            cause ? (
              <Change value={cause.amount} as={format.signed} />
            ) : (
              <strong>{format.signed(move.change)}</strong>
            ),
        },
      ]}
    />
  );
}

export function NavChange({ day }: { day: FundDay }) {
  const { code, date, version } = day;
  const loaded = useQuery(NavChangeDocument, { code, date }, { follows: code });
  return (
    <Card
      title={T.title}
      tools={version !== undefined && version > 1 && <span className="muted small">v{version}</span>}
    >
      <Await loaded={loaded}>
        {({ fund }) =>
          fund?.navChange ? <Causes day={day} move={fund.navChange} /> : <Empty>{T.none}</Empty>
        }
      </Await>
    </Card>
  );
}
