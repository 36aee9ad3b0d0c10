import type { FundQuery } from '../../generated/api';
import { href } from '../shell/route';
import { Decimal } from '../text/figures';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Change } from '../ui/figures';
import { Card, Named } from '../ui/layout';
import { Table } from '../ui/table';
import type { FundDay } from './fund-day';

const T = words({
  title: ['Versions of this quota', 'Versões desta cota'],
  first: ['First publication', 'Primeira publicação'],
});

type Version = NonNullable<NonNullable<FundQuery['fund']>['quota']>['versions'][number];

export function Versions({
  day,
  versions,
  decimals,
}: {
  day: FundDay;
  versions: Version[];
  decimals: number;
}) {
  function moveOf({ version, nav }: Version): string | undefined {
    const before = versions[version - 2];
    return before && new Decimal(nav).minus(before.nav).toFixed();
  }
  return (
    <Card title={T.title}>
      <Table
        stacks
        rows={versions.toReversed()}
        columns={[
          {
            title: TERMS.version,
            cell: ({ version }) =>
              version === day.version ? (
                <strong>v{version}</strong>
              ) : (
                <a href={href(['funds', day.code], { date: day.date, version })}>v{version}</a>
              ),
          },
          { title: TERMS.quota, isNumber: true, cell: ({ value }) => format.exact(value, decimals) },
          { title: TERMS.nav, isNumber: true, cell: ({ nav }) => format.money(nav) },
          {
            title: TERMS.difference,
            isNumber: true,
            cell: (version) => <Change value={moveOf(version)} as={format.signed} />,
          },
          {
            title: TERMS.reason,
            isMain: true,
            cell: ({ reason, publishedBy, publishedAt }) => (
              <Named detail={`${publishedBy} · ${format.instant(publishedAt)}`}>{reason ?? T.first}</Named>
            ),
          },
        ]}
      />
    </Card>
  );
}
