import {
  CurvePointsDocument,
  CurvesDocument,
  CurveVerticesDocument,
  type CurveVerticesQueryVariables,
} from '../../generated/api';
import { businessDayFrom } from '../api/calendar';
import { request } from '../api/client';
import { useLoad, useQuery } from '../api/use-query';
import { useParameter } from '../shell/route';
import { useDesk } from '../shell/session';
import { addDays, isDay } from '../text/days';
import { Decimal, percentChange } from '../text/figures';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Chart } from '../ui/chart';
import { DayInput } from '../ui/form';
import { Badge, Card } from '../ui/layout';
import { Await, Empty, Warnings } from '../ui/states';
import { Table } from '../ui/table';

const T = words({
  title: ['Curves', 'Curvas'],
  curve: ['Curve', 'Curva'],
  against: ['against', 'contra'],
  otherDay: ['Day to compare with', 'Dia de comparação'],
  missing: ['Cannot be built on this day', 'Sem dados neste dia'],
  none: ['The policy has no curves.', 'A política não tem curvas.'],
  vertex: ['Vertex', 'Vértice'],
  move: ['Move (bp)', 'Variação (pb)'],
  years: ['y', 'a'],
});

async function loadCurve(
  asked: CurveVerticesQueryVariables,
  chosenDay: string | undefined,
  signal: AbortSignal,
) {
  const otherDay = chosenDay ?? (await businessDayFrom(addDays(asked.date, -1), -1));
  const on = async (date: string) =>
    (await request(CurveVerticesDocument, { ...asked, date }, { signal })).curves[0];
  const [curve, other] = await Promise.all([on(asked.date), on(otherDay)]);
  if (!curve || 'reason' in curve) return { otherDay, reason: curve?.reason };

  // The other day's curve is read at this one's vertices, so that each move is of one maturity.
  const dates = curve.vertices.map(({ date }) => date).filter((date) => date > otherDay);
  const isMissing = other && 'reason' in other;
  const [read] = isMissing
    ? []
    : (await request(CurvePointsDocument, { ...asked, date: otherDay, dates }, { signal })).curves;
  const before = new Map(read && 'points' in read ? read.points.map(({ date, rate }) => [date, rate]) : []);
  return {
    otherDay,
    curve: {
      ...curve,
      warnings: isMissing ? [...curve.warnings, `${format.day(otherDay)}: ${other.reason}`] : curve.warnings,
      vertices: curve.vertices.map((vertex) => ({ ...vertex, before: before.get(vertex.date) })),
    },
  };
}

type Curve = NonNullable<Awaited<ReturnType<typeof loadCurve>>['curve']>;

function CurveView({ curve, days: [day, otherDay] }: { curve: Curve; days: [string, string] }) {
  const { vertices, convention, method, source, isFallback, warnings } = curve;
  const isOfPrices = convention === 'PRICE';
  const show = (value: string | undefined) =>
    isOfPrices ? format.fixed(value, 4) : format.percent(value, 4);
  function moveOf({ rate, before }: Curve['vertices'][number]): string | undefined {
    const percent = isOfPrices ? percentChange(before, rate) : before && new Decimal(rate).minus(before);
    return percent && new Decimal(percent).times(100).toFixed();
  }
  return (
    <>
      <Warnings warnings={warnings} />
      <Chart
        label={T.curve}
        axis={{
          title: T.vertex,
          places: vertices.map(({ businessDays }) => businessDays / 252),
          names: vertices.map(({ date }) => format.day(date)),
          tick: (years) => `${format.exact(String(years))} ${T.years}`,
        }}
        lines={[
          { label: day, values: vertices.map(({ rate }) => rate) },
          { label: otherDay, values: vertices.map(({ before }) => before) },
        ]}
        show={show}
        unit={isOfPrices ? '' : '%'}
      />
      <Table
        rows={vertices}
        columns={[
          { title: T.vertex, cell: ({ date }) => format.day(date) },
          {
            title: TERMS.businessDays,
            isNumber: true,
            isExtra: true,
            cell: ({ businessDays }) => format.count(businessDays),
          },
          { title: day, isNumber: true, cell: ({ rate }) => show(rate) },
          { title: otherDay, isNumber: true, isExtra: true, cell: ({ before }) => show(before) },
          { title: T.move, isNumber: true, cell: (vertex) => format.signed(moveOf(vertex), 1) },
        ]}
      />
      <p className="footer facts">
        <span>
          {TERMS.source}: {source.code}
        </span>
        <span>
          {TERMS.method}: {method}
        </span>
        {isFallback && <Badge tone="warn">{TERMS.fallback}</Badge>}
      </p>
    </>
  );
}

export function Curves() {
  const { date, administrator } = useDesk();
  const [chosen, choose] = useParameter('curve');
  const [against = null, setAgainst] = useParameter('against');
  const chosenDay = isDay(against) ? against : undefined;
  const listed = useQuery(CurvesDocument, { date, administrator });
  const curves = listed.data?.curves ?? [];
  const [built, missing] = [
    curves.filter((curve) => !('reason' in curve)),
    curves.filter((curve) => 'reason' in curve),
  ];
  const code = chosen ?? (built[0] ?? missing[0])?.code;
  const loaded = useLoad([code, date, administrator, chosenDay], async (signal) =>
    code === undefined ? null : loadCurve({ code, date, administrator }, chosenDay, signal),
  );
  const options = (some: typeof curves) =>
    some.map((curve) => <option key={curve.code}>{curve.code}</option>);
  return (
    <Card
      title={T.title}
      tools={
        code && (
          <>
            <select aria-label={T.curve} value={code} onChange={({ target }) => choose(target.value)}>
              {options(built)}
              {missing.length > 0 && <optgroup label={T.missing}>{options(missing)}</optgroup>}
            </select>
            <span className="muted small">{T.against}</span>
            <DayInput
              label={T.otherDay}
              day={chosenDay ?? loaded.data?.otherDay ?? ''}
              onChange={setAgainst}
            />
          </>
        )
      }
    >
      <Await loaded={listed.data ? loaded : { error: listed.error }}>
        {(found) =>
          found?.curve ? (
            <CurveView curve={found.curve} days={[format.day(date), format.day(found.otherDay)]} />
          ) : (
            <Empty>{found?.reason ?? T.none}</Empty>
          )
        }
      </Await>
    </Card>
  );
}
