import { FundDocument, ValuedNowDocument, type FundQuery } from '../../generated/api';
import { useQuery } from '../api/use-query';
import { href, useParameter } from '../shell/route';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Change } from '../ui/figures';
import { Badge, PageTitle, Stat } from '../ui/layout';
import { Await, Empty, Problem, Warnings } from '../ui/states';
import { Allocation } from './allocation';
import { Exports, PublishButton, RestateButton } from './fund-actions';
import type { FundDay } from './fund-day';
import { NavChange } from './nav-change';
import { OpenExceptions } from './open-exceptions';
import { Performance } from './performance';
import { Positions } from './positions';
import { QuotaStatus } from './quota-status';
import { Reconciliation } from './reconciliation';
import { Subclasses } from './subclasses';
import { Versions } from './versions';

const T = words({
  noFund: ['There is no such fund.', 'Este fundo não existe.'],
  noVersion: ['This day has no such version.', 'Este dia não tem essa versão.'],
  OPENING: ['Opening quota', 'Cota de abertura'],
  CLOSING: ['Closing quota', 'Cota de fechamento'],
  dayReturn: ['Return on the day', 'Rentabilidade no dia'],
  valuedNow: ['As valued now', 'Calculada agora'],
  superseded: ['Superseded', 'Substituída'],
  differs: [
    (nav: string) => `With what is known now, the NAV would be ${nav}.`,
    (nav) => `Com o que se sabe agora, o PL seria ${nav}.`,
  ],
  cannotValue: [
    'With what is known now, the fund has no NAV on this day.',
    'Com o que se sabe agora, o fundo não tem PL neste dia.',
  ],
  show: ['Show it', 'Ver'],
  showCurrent: ['Show the current one', 'Ver a vigente'],
});

const NOW = 'now';

function FundView({ fund, date }: { fund: NonNullable<FundQuery['fund']>; date: string }) {
  const { code, name, cnpj, basis, administrator, quotaDecimals } = fund;
  const [chosen, choose] = useParameter('version');
  const valuedNow = useQuery(ValuedNowDocument, { code, date }, { follows: code });
  const now = valuedNow.data?.fund?.valuation;
  const versions = fund.quota?.versions ?? [];
  const current = versions.at(-1);
  const shown = chosen === undefined ? current : versions.find(({ version }) => String(version) === chosen);
  if (!shown && chosen !== undefined && chosen !== NOW) return <Empty>{T.noVersion}</Empty>;

  const day: FundDay = { code, date, version: shown?.version, isLive: !shown };
  const hasMoved = current && now && (now.nav !== current.nav || now.quota !== current.value);
  return (
    <>
      <PageTitle
        title={name}
        above={<a href={href([], { date })}>‹ {TERMS.funds}</a>}
        below={[code, cnpj && format.cnpj(cnpj), T[basis], administrator.name].map(
          (fact, index) => fact && <span key={index}>{fact}</span>,
        )}
      >
        <Exports day={day} hasPortfolio={shown === current} />
        {hasMoved && <RestateButton day={day} />}
        {!current && <PublishButton day={day} />}
      </PageTitle>
      <Problem error={valuedNow.error} />
      {!shown && (
        <Warnings
          warnings={now?.unpriced.map((line) => `${TERMS.unpriced}: ${line.code}, ${line.reason}`) ?? []}
        />
      )}
      {(!current || hasMoved) && now?.quota && (
        <OpenExceptions day={day} administrator={administrator.code} />
      )}
      {hasMoved && shown && (
        <p className="notice warn">
          {now.nav === null ? T.cannotValue : T.differs(format.money(now.nav))}{' '}
          <button className="link" onClick={() => choose(NOW)}>
            {T.show}
          </button>
        </p>
      )}
      <dl className="stats">
        <Stat label={TERMS.quota} note={shown ? format.day(date) : T.valuedNow}>
          {format.exact(shown?.value ?? now?.quota, quotaDecimals)}
        </Stat>
        <Stat label={TERMS.nav}>{format.money(shown?.nav ?? now?.nav)}</Stat>
        <Stat label={T.dayReturn}>
          <Change
            value={shown === current ? fund.day?.percent : null}
            as={(value) => format.signedPercent(value, 4)}
          />
        </Stat>
        <Stat
          label={TERMS.status}
          note={
            shown === current ? (
              shown && `${shown.publishedBy} · ${format.instant(shown.publishedAt)}`
            ) : (
              <button className="link" onClick={() => choose(undefined)}>
                {T.showCurrent}
              </button>
            )
          }
        >
          {shown && shown !== current ? (
            <Badge tone="bad">{T.superseded}</Badge>
          ) : (
            <QuotaStatus quota={shown} />
          )}
        </Stat>
      </dl>
      <Warnings
        warnings={
          shown?.failedChecks.length
            ? [...shown.failedChecks, `${TERMS.reason}: ${shown.acknowledgement ?? ''}`]
            : []
        }
      />
      {versions.length > 1 && <Versions day={day} versions={versions} decimals={quotaDecimals} />}
      <Subclasses day={day} decimals={quotaDecimals} />
      <div className="columns even">
        <Performance day={day} />
        <Allocation day={day} />
      </div>
      <Positions day={day} />
      <div className="columns reversed">
        <NavChange day={{ ...day, version: current?.version }} />
        <Reconciliation day={day} />
      </div>
    </>
  );
}

export function FundPage({ code }: { code: string }) {
  const { date } = useDesk();
  // The address may give a CNPJ, while events give codes.
  const loaded = useQuery(FundDocument, { code, date }, { follows: true });
  return (
    <Await loaded={loaded}>
      {({ fund }) => (fund ? <FundView fund={fund} date={date} /> : <Empty>{T.noFund}</Empty>)}
    </Await>
  );
}
