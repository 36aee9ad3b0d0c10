import { useState } from 'react';
import { AllocationDocument, type AllocationKind } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Bar, largest } from '../ui/figures';
import { Choice } from '../ui/form';
import { Card } from '../ui/layout';
import { Await } from '../ui/states';
import { Table } from '../ui/table';
import { valuationIn, type FundDay } from './fund-day';
import { groupName } from './group-names';

const T = words({
  title: ['Allocation', 'Alocação'],
  none: ['There is no NAV on this day.', 'Não há PL neste dia.'],
});
const KINDS: Record<AllocationKind, string> = words({
  CLASS: ['Class', 'Classe'],
  ISSUER: ['Issuer', 'Emissor'],
  INDEX: ['Index', 'Indexador'],
  LEVEL: ['Level', 'Nível'],
});

export function Allocation({ day }: { day: FundDay }) {
  const [by, setBy] = useState<AllocationKind>('CLASS');
  const loaded = useQuery(AllocationDocument, { ...day, by }, { keepsLast: JSON.stringify(day) });
  return (
    <Card title={T.title} tools={<Choice label={T.title} options={KINDS} value={by} onChange={setBy} />}>
      <Await loaded={loaded}>
        {({ fund }) => {
          const slices = valuationIn(fund)?.allocation ?? [];
          const most = largest(slices.map(({ value }) => value));
          return (
            <Table
              rows={slices}
              empty={T.none}
              columns={[
                {
                  title: KINDS[by],
                  isMain: true,
                  cell: ({ key, name, value }) => (
                    <>
                      {groupName(key) ?? name}
                      <Bar value={value} most={most} />
                    </>
                  ),
                },
                { title: TERMS.amount, isNumber: true, cell: ({ value }) => format.money(value) },
                {
                  title: TERMS.ofNav,
                  isNumber: true,
                  cell: ({ percentOfNav }) => format.percent(percentOfNav),
                },
              ]}
            />
          );
        }}
      </Await>
    </Card>
  );
}
