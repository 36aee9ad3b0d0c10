import { PoliciesDocument, PriceFigureDocument } from '../../generated/api';
import { request } from '../api/client';
import { useLoad } from '../api/use-query';
import { percentChange } from '../text/figures';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Change } from '../ui/figures';
import { Card, Named } from '../ui/layout';
import { Await } from '../ui/states';
import { Table } from '../ui/table';
import type { PriceRequest } from './load-price';

const T = words({
  title: ['Under each policy', 'Em cada política'],
  note: [
    'With what is known now, and without regard to a lot.',
    'Com o que se sabe agora, e sem considerar o lote.',
  ],
});

interface Row {
  policy: string;
  name: string;
  value?: string;
  method?: string;
  reason?: string;
}

async function underEachPolicy(asked: PriceRequest, signal: AbortSignal): Promise<Row[]> {
  const { policies } = await request(PoliciesDocument, {}, { signal });
  const names = new Map(policies.map(({ code, name }) => [code, name]));
  return Promise.all(
    [...names].map(([policy, name]) =>
      request(PriceFigureDocument, { ...asked, policy }, { signal }).then(
        ({ prices }) => ({ policy, name, ...prices[0] }),
        // One that is not yet in force on the day must not hide the others.
        (error: unknown) => ({ policy, name, reason: (error as Error).message }),
      ),
    ),
  );
}

export function OtherPolicies({ asked, shown }: { asked: PriceRequest; shown: string | undefined }) {
  const loaded = useLoad(asked, (signal) => underEachPolicy(asked, signal));
  return (
    <Card title={T.title}>
      <Await loaded={loaded}>
        {(rows) => (
          <Table
            rows={rows}
            columns={[
              {
                title: TERMS.policy,
                isMain: true,
                cell: ({ policy, name, method, reason }) => (
                  <Named detail={method ?? <span title={reason}>{reason}</span>}>
                    <span title={name}>
                      {policy} <span className="muted small wide-only">{name}</span>
                    </span>
                  </Named>
                ),
              },
              {
                title: TERMS.price,
                isNumber: true,
                cell: ({ value }) => (value === undefined ? TERMS.unpriced : format.price(value)),
              },
              {
                title: TERMS.difference,
                isNumber: true,
                cell: ({ value }) => (
                  <Change
                    value={percentChange(shown, value)}
                    as={(change) => format.signedPercent(change, 4)}
                  />
                ),
              },
            ]}
          />
        )}
      </Await>
      <p className="footer">{T.note}</p>
    </Card>
  );
}
