import { TodayDocument, type TodayQuery } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { QuotaStatus, statusOf } from '../fund/quota-status';
import { href, useParameter } from '../shell/route';
import { useDesk } from '../shell/session';
import { addDays } from '../text/days';
import { sum } from '../text/figures';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Change, Sparkline } from '../ui/figures';
import { Choice, Search } from '../ui/form';
import { Card, Named, PageTitle, Stat } from '../ui/layout';
import { ShowMore, usePageSize } from '../ui/paging';
import { Await } from '../ui/states';
import { Table, type Column } from '../ui/table';

const T = words({
  search: ['Search funds', 'Buscar fundos'],
  day: ['Day', 'Dia'],
  month: ['Month', 'Mês'],
  ofCdi: ['% of CDI', '% do CDI'],
  trend: ['30 days', '30 dias'],
  totalNav: ['Published NAV (R$)', 'PL publicado (R$)'],
  published: ['Published', 'Publicadas'],
  all: ['All', 'Todas'],
  noneSuch: ['None of the funds listed stands so.', 'Nenhum dos fundos listados está nessa situação.'],
  toClose: ['Go to the close', 'Ir ao fechamento'],
  pending: ['Not published', 'Não publicadas'],
  restated: ['Restated', 'Reprocessadas'],
  listedOnly: ['of the funds listed', 'dos fundos listados'],
  last: ['last on', 'última em'],
  none: [
    "There are no funds yet. Create one with the mutation createFund, or import a custodian's statement under Market data.",
    'Ainda não há fundos. Crie um com a mutation createFund ou importe a posição de um custodiante em Mercado.',
  ],
});

type Fund = TodayQuery['funds']['nodes'][number];

function FundName({ fund: { code, name, quota, quotas }, date }: { fund: Fund; date: string }) {
  const last = quota ? undefined : quotas.nodes.at(-1);
  return (
    <Named
      detail={
        <>
          <span className="wide-only">{code}</span>
          <span className="narrow-only">{quota ? `R$ ${format.money(quota.nav)}` : TERMS.pending}</span>
          {last && ` · ${T.last} ${format.shortDay(last.date)}`}
        </>
      }
    >
      <a href={href(['funds', code], { date })} title={name}>
        {name}
      </a>
    </Named>
  );
}

/** Without the day's quota, the month would end on an earlier day than that of the other rows. */
const monthOf = ({ quota, month }: Fund) => quota && month;

/** The market does not quote a loss as a share of CDI. */
function ofCdi(fund: Fund): string | null | undefined {
  const share = monthOf(fund)?.percentOfCdi;
  return share?.startsWith('-') ? null : share;
}

const FILTERS = { all: T.all, pending: T.pending, restated: T.restated };
const PASSES: Record<keyof typeof FILTERS, (fund: Fund) => boolean> = {
  all: () => true,
  pending: ({ quota }) => !quota,
  restated: ({ quota }) => quota !== null && quota.version > 1,
};

const columnsOn = (date: string): Column<Fund>[] => [
  {
    title: TERMS.fund,
    isMain: true,
    sortBy: ({ name }) => name,
    cell: (fund) => <FundName fund={fund} date={date} />,
  },
  {
    title: TERMS.nav,
    isNumber: true,
    isExtra: true,
    sortBy: ({ quota }) => quota?.nav,
    cell: ({ quota }) => format.money(quota?.nav),
  },
  {
    title: TERMS.quota,
    isNumber: true,
    sortBy: ({ quota }) => quota?.value,
    cell: ({ quota, quotaDecimals }) => (
      <>
        {format.exact(quota?.value, quotaDecimals)}
        {quota && <div className="narrow-only muted small">{statusOf(quota)}</div>}
      </>
    ),
  },
  {
    title: T.day,
    isNumber: true,
    sortBy: ({ day }) => day?.percent,
    cell: ({ day }) => <Change value={day?.percent} />,
  },
  {
    title: T.month,
    isNumber: true,
    isExtra: true,
    sortBy: (fund) => monthOf(fund)?.percent,
    cell: (fund) => <Change value={monthOf(fund)?.percent} />,
  },
  {
    title: T.ofCdi,
    isNumber: true,
    isExtra: true,
    sortBy: ofCdi,
    cell: (fund) => format.percent(ofCdi(fund), 0),
  },
  {
    title: T.trend,
    isExtra: true,
    cell: ({ quotas }) => <Sparkline values={quotas.nodes.map(({ value }) => value)} />,
  },
  {
    title: TERMS.status,
    isExtra: true,
    sortBy: ({ quota }) => statusOf(quota),
    cell: ({ quota }) => <QuotaStatus quota={quota} />,
  },
];

function Totals({ funds: { nodes, totalCount } }: TodayQuery) {
  const { date } = useDesk();
  const quotas = nodes.flatMap(({ quota }) => quota ?? []);
  const note = nodes.length < totalCount && T.listedOnly;
  return (
    <dl className="stats">
      <Stat label={T.totalNav} note={note}>
        {format.money(sum(quotas.map(({ nav }) => nav)))}
      </Stat>
      <Stat label={T.published} note={note}>
        {format.count(quotas.length)} / {format.count(nodes.length)}
      </Stat>
      <Stat
        label={T.pending}
        note={note || (quotas.length < nodes.length && <a href={href(['close'], { date })}>{T.toClose}</a>)}
      >
        {format.count(nodes.length - quotas.length)}
      </Stat>
      <Stat label={T.restated} note={note}>
        {format.count(quotas.filter(({ version }) => version > 1).length)}
      </Stat>
    </dl>
  );
}

export function TodayPage() {
  const { date } = useDesk();
  const [search, setSearch] = useParameter('search');
  const [status, setStatus] = useParameter('status');
  const filter = status === 'pending' || status === 'restated' ? status : 'all';
  const [first, showMore] = usePageSize();
  const today = useQuery(
    TodayDocument,
    { date, monthStart: `${date.slice(0, 8)}01`, trendStart: addDays(date, -30), first, search },
    { follows: true, keepsLast: date },
  );
  return (
    <>
      <PageTitle title={TERMS.today} below={format.longDay(date)} />
      {today.data && <Totals funds={today.data.funds} />}
      <Card
        title={TERMS.funds}
        tools={
          <>
            <Choice
              label={TERMS.status}
              options={FILTERS}
              value={filter}
              onChange={(chosen) => setStatus(chosen === 'all' ? undefined : chosen)}
            />
            <Search label={T.search} value={search ?? ''} onChange={setSearch} />
          </>
        }
      >
        <Await loaded={today}>
          {({ funds }) => (
            <>
              <Table
                columns={columnsOn(date)}
                rows={funds.nodes.filter(PASSES[filter])}
                keyOf={({ code }) => code}
                empty={funds.nodes.length > 0 ? T.noneSuch : search ? TERMS.noMatch : T.none}
              />
              <ShowMore list={funds} onMore={showMore} />
            </>
          )}
        </Await>
      </Card>
    </>
  );
}
