import { PriceFigureDocument, PublishedPricesDocument } from '../../generated/api';
import { businessDaysIn } from '../api/calendar';
import { request } from '../api/client';
import { useLoad } from '../api/use-query';
import { addDays } from '../text/days';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { DayChart } from '../ui/chart';
import { Card } from '../ui/layout';
import { Await, Empty } from '../ui/states';
import { lineOf, type FoundPrice, type Holder, type PriceRequest } from './load-price';

const T = words({
  title: ['History', 'Histórico'],
  published: ['As the fund published it, over 90 days', 'Como o fundo publicou, em 90 dias'],
  computed: ['With what is known now, over 30 days', 'Com o que se sabe agora, em 30 dias'],
  none: ['There are too few prices to draw.', 'Há poucos preços para um gráfico.'],
});

interface Point {
  date: string;
  value: string;
}

async function published(
  { code, date: to, lot }: Holder,
  instrument: string,
  signal: AbortSignal,
): Promise<Point[]> {
  const { fund } = await request(
    PublishedPricesDocument,
    { code, instrument, from: addDays(to, -90), to },
    { signal },
  );
  return (fund?.quotas.nodes ?? []).flatMap(({ date, valuation }) => {
    const price = lineOf(valuation.positions.nodes, lot)?.price;
    return price && 'value' in price ? [{ date, value: price.value }] : [];
  });
}

async function computed(asked: PriceRequest, signal: AbortSignal): Promise<Point[]> {
  const days = await businessDaysIn(addDays(asked.date, -30), asked.date);
  const points = await Promise.all(
    days.map(async (date) => {
      const [price] = (await request(PriceFigureDocument, { ...asked, date }, { signal })).prices;
      return price && 'value' in price ? [{ date, value: price.value }] : [];
    }),
  );
  return points.flat();
}

export function History({ found: { asked, heldBy } }: { found: FoundPrice }) {
  const loaded = useLoad([asked, heldBy], (signal) =>
    heldBy ? published(heldBy, asked.instrument, signal) : computed(asked, signal),
  );
  return (
    <Card title={T.title} tools={<span className="muted small">{heldBy ? T.published : T.computed}</span>}>
      <Await loaded={loaded}>
        {(points) =>
          points.length < 2 ? (
            <Empty>{T.none}</Empty>
          ) : (
            <DayChart
              label={T.title}
              days={points.map(({ date }) => date)}
              lines={[{ label: TERMS.price, values: points.map(({ value }) => value) }]}
              show={format.price}
            />
          )
        }
      </Await>
    </Card>
  );
}
