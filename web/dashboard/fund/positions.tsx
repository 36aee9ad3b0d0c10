import { useDeferredValue, useMemo } from 'react';
import {
  PositionsDocument,
  type HoldingsFragment,
  type PositionLineFragment as Position,
} from '../../generated/api';
import { request } from '../api/client';
import { allPages, useLoad } from '../api/use-query';
import { useParameter } from '../shell/route';
import { percentOf } from '../text/figures';
import { folded, format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Search } from '../ui/form';
import { Badge, Card, Named } from '../ui/layout';
import { Await, Empty, Warnings } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { lotKey, priceLink, valuationIn, type FundDay } from './fund-day';
import { BALANCES } from './group-names';

const T = words({
  title: ['Positions', 'Posições'],
  search: ['Search positions', 'Buscar posições'],
  noHoldings: ['The fund has no holdings on or before this day.', 'O fundo não tem carteira até este dia.'],
  none: ['The fund holds no instruments.', 'O fundo não tem ativos.'],
  bought: ['bought on', 'comprado em'],
  opened: ['Books opened on', 'Escrituração aberta em'],
  stated: ['Holdings stated on', 'Carteira informada em'],
});

type Portfolio = Omit<HoldingsFragment, 'positions'> & { positions: Position[] };

async function loadPortfolio(day: FundDay, signal: AbortSignal): Promise<Portfolio | null> {
  const pages: (HoldingsFragment | undefined)[] = [];
  const positions = await allPages(async (after) => {
    pages.push(valuationIn((await request(PositionsDocument, { ...day, after }, { signal })).fund));
    return pages.at(-1)?.positions;
  });
  return pages[0] ? { ...pages[0], positions } : null;
}

const priceOf = ({ price }: Position) => ('value' in price ? price : undefined);

function PriceFlag({ position: { price } }: { position: Position }) {
  if ('reason' in price)
    return (
      <Badge tone="bad" title={price.reason}>
        {TERMS.unpriced}
      </Badge>
    );
  return price.isFallback && <Badge tone="warn">{TERMS.fallback}</Badge>;
}

const columnsOf = (day: FundDay, nav: string | null, showPrice: typeof format.price): Column<Position>[] => [
  {
    title: TERMS.instrument,
    isMain: true,
    sortBy: ({ instrument }) => instrument.code,
    cell(position) {
      const { instrument, lot } = position;
      return (
        <Named
          detail={
            <>
              <PriceFlag position={position} /> {instrument.name}
              {lot && `, ${T.bought} ${format.day(lot.purchaseDate)}`}
            </>
          }
        >
          <a href={priceLink(day, instrument.code, lotKey(lot))}>{instrument.code}</a>
        </Named>
      );
    },
  },
  {
    title: TERMS.source,
    isExtra: true,
    sortBy: (line) => priceOf(line)?.source.code,
    cell: (line) => priceOf(line)?.source.code,
  },
  {
    title: TERMS.level,
    isExtra: true,
    sortBy: (line) => priceOf(line)?.fairValueLevel,
    cell: (line) => priceOf(line)?.fairValueLevel.at(-1),
  },
  {
    title: TERMS.quantity,
    isNumber: true,
    isExtra: true,
    sortBy: ({ quantity }) => quantity,
    cell: ({ quantity }) => format.exact(quantity),
  },
  {
    title: TERMS.rate,
    isNumber: true,
    isExtra: true,
    sortBy: (line) => priceOf(line)?.rate,
    cell: (line) => format.percent(priceOf(line)?.rate, 4),
  },
  {
    title: TERMS.price,
    isNumber: true,
    isExtra: true,
    sortBy: (line) => priceOf(line)?.value,
    cell: (line) => showPrice(priceOf(line)?.value),
  },
  {
    title: TERMS.amount,
    isNumber: true,
    sortBy: ({ value }) => value,
    cell: ({ value }) => format.money(value),
  },
  { title: TERMS.ofNav, isNumber: true, cell: ({ value }) => format.percent(percentOf(value, nav)) },
];

function PositionTable({ day, portfolio, search }: { day: FundDay; portfolio: Portfolio; search: string }) {
  const { positions } = portfolio;
  const texts = useMemo(
    () => positions.map(({ instrument }) => folded(`${instrument.code} ${instrument.name}`)),
    [positions],
  );
  const showPrice = useMemo(
    () => format.pricesLike(positions.map((line) => priceOf(line)?.value)),
    [positions],
  );
  const rows = useMemo(
    () => positions.filter((_, index) => texts[index]?.includes(search)),
    [positions, texts, search],
  );
  return (
    <>
      <Warnings warnings={portfolio.warnings} />
      <Table
        columns={columnsOf(day, portfolio.nav, showPrice)}
        rows={rows}
        empty={search ? TERMS.noMatch : T.none}
      />
      <p className="footer facts">
        <span>
          {T.title}: {format.count(positions.length)}
        </span>
        {(['cash', 'receivables', 'payables'] as const).map((name) => (
          <span key={name}>
            {BALANCES[name]}: {format.money(portfolio[name])}
          </span>
        ))}
        <span>
          {BALANCES.quotasOutstanding}: {format.exact(portfolio.quotasOutstanding)}
        </span>
        <span>
          {portfolio.books ? T.opened : T.stated} {format.day(portfolio.holdingsDate)}
        </span>
      </p>
    </>
  );
}

export function Positions({ day }: { day: FundDay }) {
  const [search = '', setSearch] = useParameter('search');
  const wanted = useDeferredValue(folded(search));
  const loaded = useLoad(day, (signal) => loadPortfolio(day, signal));
  return (
    <Card title={T.title} tools={<Search label={T.search} value={search} onChange={setSearch} />}>
      <Await loaded={loaded}>
        {(portfolio) =>
          portfolio ? (
            <PositionTable day={day} portfolio={portfolio} search={wanted} />
          ) : (
            <Empty>{T.noHoldings}</Empty>
          )
        }
      </Await>
    </Card>
  );
}
