import { OpenExceptionsDocument } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { href } from '../shell/route';
import { words } from '../text/language';
import { Lines, Problem } from '../ui/states';
import type { FundDay } from './fund-day';

const T = words({
  failed: [
    'Failed checks keep the fund, as valued now, from being published.',
    'Há exceções que impedem publicar a cota calculada agora.',
  ],
  queue: ['Open the exception queue', 'Abrir a fila de exceções'],
});

/** Why a fund that has a NAV cannot be published yet. */
export function OpenExceptions({
  day: { code, date },
  administrator,
}: {
  day: FundDay;
  administrator: string;
}) {
  const { data, error } = useQuery(OpenExceptionsDocument, { code, date, administrator });
  const lines = data?.exceptions.nodes.map(({ subject, message }) => `${subject}: ${message}`) ?? [];
  return (
    <>
      <Problem error={error} />
      {lines.length > 0 && (
        <div className="notice warn">
          {T.failed} <a href={href(['close'], { date, administrator })}>{T.queue}</a>
          <Lines lines={lines} />
        </div>
      )}
    </>
  );
}
