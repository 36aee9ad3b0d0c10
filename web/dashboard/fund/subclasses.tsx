import { SubclassesDocument } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Card } from '../ui/layout';
import { Problem } from '../ui/states';
import { Table } from '../ui/table';
import { valuationIn, type FundDay } from './fund-day';
import { BALANCES } from './group-names';

const T = words({
  title: ['Subclasses', 'Subclasses'],
  subclass: ['Subclass', 'Subclasse'],
  note: [
    "Investors deal at their subclass's quota. That of the class is an index.",
    'Os cotistas movimentam pela cota da sua subclasse. A da classe é um índice.',
  ],
});

export function Subclasses({ day, decimals }: { day: FundDay; decimals: number }) {
  const { data, error } = useQuery(SubclassesDocument, day);
  const subclasses = (data && valuationIn(data.fund)?.books?.subclasses) ?? [];
  if (subclasses.length === 0) return <Problem error={error} />;
  return (
    <Card title={T.title}>
      <Table
        rows={subclasses}
        columns={[
          { title: T.subclass, isMain: true, cell: ({ code }) => code },
          { title: TERMS.quota, isNumber: true, cell: ({ quota }) => format.exact(quota, decimals) },
          { title: TERMS.nav, isNumber: true, cell: ({ nav }) => format.money(nav) },
          {
            title: BALANCES.quotasOutstanding,
            isNumber: true,
            isExtra: true,
            cell: ({ quotasOutstanding }) => format.exact(quotasOutstanding),
          },
        ]}
      />
      <p className="footer">{T.note}</p>
    </Card>
  );
}
