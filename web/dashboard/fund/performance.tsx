import { useState } from 'react';
import { ReturnsDocument } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { addDays } from '../text/days';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { DayChart } from '../ui/chart';
import { Choice } from '../ui/form';
import { Card } from '../ui/layout';
import { Await, Empty, Warnings } from '../ui/states';
import type { FundDay } from './fund-day';

const T = words({
  title: ['Quota against CDI', 'Cota contra o CDI'],
  period: ['Period', 'Período'],
  none: [
    'It takes two published quotas to show a return.',
    'São precisas duas cotas publicadas para mostrar a rentabilidade.',
  ],
});
const PERIODS = words({
  month: ['Month', 'Mês'],
  year: ['Year', 'Ano'],
  twelve: ['12 months', '12 meses'],
  all: ['All', 'Tudo'],
});

export function Performance({ day: { code, date } }: { day: FundDay }) {
  const [period, setPeriod] = useState<keyof typeof PERIODS>('twelve');
  const from = {
    month: `${date.slice(0, 8)}01`,
    year: `${date.slice(0, 5)}01-01`,
    twelve: addDays(date, -364),
    all: null,
  }[period];
  const loaded = useQuery(ReturnsDocument, { code, from, to: date }, { follows: code, keepsLast: date });
  return (
    <Card
      title={T.title}
      tools={<Choice label={T.period} options={PERIODS} value={period} onChange={setPeriod} />}
    >
      <Await loaded={loaded}>
        {({ fund }) => {
          const returns = fund?.returns ?? [];
          if (!returns[0]) return <Empty>{T.none}</Empty>;
          return (
            <>
              <DayChart
                label={T.title}
                days={[returns[0].from, ...returns.map(({ to }) => to)]}
                lines={[
                  {
                    label: TERMS.quota,
                    values: ['0', ...returns.map((day) => day.cumulativePercent ?? undefined)],
                  },
                  {
                    label: 'CDI',
                    values: ['0', ...returns.map((day) => day.cumulativeCdiPercent ?? undefined)],
                  },
                ]}
                show={format.signedPercent}
                unit="%"
              />
              <Warnings warnings={returns.flatMap(({ warnings }) => warnings).slice(0, 1)} />
            </>
          );
        }}
      </Await>
    </Card>
  );
}
