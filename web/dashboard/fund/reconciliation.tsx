import type { ReactNode } from 'react';
import {
  ReconciliationDocument,
  type ReconciliationQuery,
  type ReconciliationStatus,
} from '../../generated/api';
import { useQuery } from '../api/use-query';
import { href } from '../shell/route';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Badge, Card, Named } from '../ui/layout';
import { ShowMore, usePageSize } from '../ui/paging';
import { Await, Empty, Warnings } from '../ui/states';
import { Table } from '../ui/table';
import { priceLink, type FundDay } from './fund-day';
import { BALANCES } from './group-names';

const T = words({
  title: ['Reconciliation with the custodian', 'Conciliação com o custodiante'],
  none: ["There is no custodian's statement for this day.", 'Não há posição do custodiante para este dia.'],
  latest: ['The latest is of', 'A mais recente é de'],
  addsUp: ['The statement adds up', 'O arquivo fecha'],
  gap: ['The statement is off by', 'O arquivo não fecha por'],
  ours: ['Ours, now', 'Nosso, agora'],
  theirs: ['Custodian', 'Custodiante'],
  points: ['bp', 'pb'],
  rest: ['All other lines match.', 'As demais linhas conferem.'],
});
const STATUSES: Record<ReconciliationStatus, string> = words({
  MATCHED: ['Matched', 'Confere'],
  PRICE_DIFFERS: ['The price differs', 'Preço diverge'],
  QUANTITY_DIFFERS: ['The quantity differs', 'Quantidade diverge'],
  UNPRICED: ['Unpriced', 'Sem preço'],
  ONLY_OURS: ['Only in our holdings', 'Só na nossa carteira'],
  ONLY_THEIRS: ['Only in the statement', 'Só no custodiante'],
});

type Statement = NonNullable<NonNullable<ReconciliationQuery['fund']>['reconciliation']>;

interface Row {
  name: ReactNode;
  ours: string | null;
  reported: string;
  difference: string | null;
  basisPoints?: string | null;
}

function rowsOf(
  day: FundDay,
  { nav, reportedNav, difference, basisPoints, lines, balances }: Statement,
): Row[] {
  const names: Record<string, string> = BALANCES;
  return [
    { name: <strong>{TERMS.nav}</strong>, ours: nav, reported: reportedNav, difference, basisPoints },
    ...balances
      .filter((balance) => balance.difference !== '0')
      .map((balance) => ({ ...balance, name: names[balance.name] ?? balance.name })),
    ...lines.nodes.map((line) => ({
      ...line,
      name: (
        <Named detail={STATUSES[line.status]}>
          <a href={priceLink({ ...day, version: undefined }, line.instrument)}>{line.instrument}</a>
        </Named>
      ),
      ours: line.value,
      reported: line.reportedValue,
    })),
  ];
}

export function Reconciliation({ day }: { day: FundDay }) {
  const { code, date } = day;
  const [first, showMore] = usePageSize();
  const loaded = useQuery(ReconciliationDocument, { code, date, first }, { keepsLast: date });
  const statement = loaded.data?.fund?.reconciliation;
  const latest = loaded.data?.fund?.statementDates[0];
  return (
    <Card
      title={T.title}
      tools={
        statement && (
          <Badge tone={statement.addsUp ? 'good' : 'bad'}>
            {statement.addsUp ? T.addsUp : `${T.gap} ${format.money(statement.gap)}`}
          </Badge>
        )
      }
    >
      <Await loaded={loaded}>
        {() =>
          statement ? (
            <>
              <Warnings warnings={statement.warnings} />
              <Table
                rows={rowsOf(day, statement)}
                columns={[
                  { title: TERMS.instrument, isMain: true, cell: ({ name }) => name },
                  { title: T.ours, isNumber: true, isExtra: true, cell: ({ ours }) => format.exact(ours, 2) },
                  {
                    title: T.theirs,
                    isNumber: true,
                    isExtra: true,
                    cell: ({ reported }) => format.exact(reported, 2),
                  },
                  {
                    title: TERMS.difference,
                    isNumber: true,
                    cell: ({ difference }) => format.signed(difference),
                  },
                  { title: T.points, isNumber: true, cell: ({ basisPoints }) => format.signed(basisPoints) },
                ]}
              />
              <ShowMore list={statement.lines} onMore={showMore} />
              {statement.lines.nodes.length === statement.lines.totalCount && (
                <p className="footer facts">
                  <span>{T.rest}</span>
                  <span>{statement.custodian}</span>
                </p>
              )}
            </>
          ) : (
            <Empty>
              {T.none}{' '}
              {latest && (
                <a href={href(['funds', code], { date: latest })}>
                  {T.latest} {format.day(latest)}.
                </a>
              )}
            </Empty>
          )
        }
      </Await>
    </Card>
  );
}
