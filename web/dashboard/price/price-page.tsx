import type { ExplainedPriceFragment } from '../../generated/api';
import { useLoad } from '../api/use-query';
import { ProposeButton } from '../close/propose';
import { href, useRoute } from '../shell/route';
import { useDesk } from '../shell/session';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';
import { Badge, Card, PageTitle, Stat } from '../ui/layout';
import { Await, Warnings } from '../ui/states';
import { Table } from '../ui/table';
import { History } from './history';
import { loadPrice, type FoundPrice } from './load-price';
import { OtherPolicies } from './other-policies';
import { Attempts, Decisions, Inputs, Steps, Underlying, WORKING } from './working';

const T = words({
  cashFlows: ['Cash flows', 'Fluxo de caixa'],
  amount: ['Amount', 'Fluxo'],
  presentValue: ['Present value', 'Valor presente'],
  restsOn: ['Curves and prices that it rests on', 'Curvas e preços em que se apoia'],
  curve: ['Curve', 'Curva'],
  points: ['points', 'pontos'],
  par: ['Par', 'PU par'],
  provision: ['Provision', 'Provisão'],
  level: ['Fair-value level', 'Nível de valor justo'],
  asPublished: [
    (version: number) => `As published, version ${version}`,
    (version) => `Como publicado, versão ${version}`,
  ],
  now: ['With what is known now', 'Com o que se sabe agora'],
});

function Figures({ price }: { price: ExplainedPriceFragment }) {
  const { policy } = price.lineage;
  const { instrument } = price;
  const isFuture =
    instrument.__typename === 'Future' || ('terms' in instrument && instrument.terms.kind === 'FUTURE');
  return (
    <dl className="stats">
      <Stat
        label={`${TERMS.price} (${isFuture ? T.points : 'R$'})`}
        note={price.isFallback && <Badge tone="warn">{TERMS.fallback}</Badge>}
      >
        {format.exact(price.value, 2)}
      </Stat>
      {price.rate !== null && <Stat label={TERMS.rate}>{format.rate(price.rate)}</Stat>}
      {price.par !== null && <Stat label={T.par}>{format.exact(price.par, 2)}</Stat>}
      {price.provision !== null && <Stat label={T.provision}>{format.exact(price.provision, 2)}</Stat>}
      <Stat label={TERMS.source}>
        <span title={price.source.name}>{price.source.code}</span>
      </Stat>
      <Stat label={TERMS.method} note={`${TERMS.policy}: ${policy.name}, v${policy.version}`}>
        {price.method}
      </Stat>
      <Stat label={T.level}>{price.fairValueLevel.at(-1)}</Stat>
    </dl>
  );
}

function Explanation({ price: { lineage } }: { price: ExplainedPriceFragment }) {
  const { attempts, steps, inputs, dropped, decisions, curves, parts, cashFlows } = lineage;
  return (
    <>
      <Card title={WORKING.attempts}>
        <div className="padded">
          <Attempts attempts={attempts} />
        </div>
      </Card>
      {decisions.length > 0 && (
        <Card title={WORKING.decisions}>
          <Decisions decisions={decisions} />
        </Card>
      )}
      {steps.length > 0 && (
        <Card title={WORKING.steps}>
          <Steps steps={steps} />
        </Card>
      )}
      {inputs.length + dropped.length > 0 && (
        <Card title={WORKING.inputs}>
          <Inputs lineage={lineage} />
        </Card>
      )}
      {curves.length + parts.length > 0 && (
        <Card title={T.restsOn}>
          {curves.map(({ code, date, method, isFallback, lineage: working }, index) => (
            <Underlying key={index} lineage={working} link={href(['market'], { date, curve: code })}>
              {T.curve} {code}{' '}
              <span className="muted">
                {method}, {format.day(date)}
              </span>{' '}
              {isFallback && <Badge tone="warn">{TERMS.fallback}</Badge>}
            </Underlying>
          ))}
          {parts.map(({ role, price: { instrument, value, date, lineage: working } }, index) => (
            <Underlying key={index} lineage={working} link={href(['prices', instrument.code], { date })}>
              {instrument.code} <span className="muted">{role}</span> {format.exact(value, 2)}
            </Underlying>
          ))}
        </Card>
      )}
      {cashFlows.length > 0 && (
        <Card title={T.cashFlows}>
          <Table
            rows={cashFlows}
            columns={[
              { title: TERMS.date, cell: ({ date }) => format.day(date) },
              {
                title: TERMS.businessDays,
                isNumber: true,
                isExtra: true,
                cell: ({ businessDays }) => format.count(businessDays),
              },
              { title: T.amount, isNumber: true, cell: ({ amount }) => format.fixed(amount, 6) },
              {
                title: T.presentValue,
                isNumber: true,
                cell: ({ presentValue }) => format.fixed(presentValue, 10),
              },
            ]}
          />
        </Card>
      )}
    </>
  );
}

function PriceView({ found }: { found: FoundPrice }) {
  const { price: result, asked, heldBy } = found;
  const price = result && 'value' in result ? result : undefined;
  const { date } = asked;
  const facts = [
    price?.instrument.name,
    price?.instrument.isin,
    format.day(date),
    heldBy?.version === undefined ? T.now : T.asPublished(heldBy.version),
  ];
  return (
    <>
      <PageTitle
        title={price?.instrument.code ?? asked.instrument}
        above={
          heldBy && (
            <a href={href(['funds', heldBy.code], { date, version: heldBy.version })}>‹ {heldBy.name}</a>
          )
        }
        below={facts.map((fact, index) => fact && <span key={index}>{fact}</span>)}
      >
        <ProposeButton subject={asked.instrument} administrator={asked.administrator} />
      </PageTitle>
      {price && <Figures price={price} />}
      <Warnings warnings={price?.warnings ?? []} />
      <div className="columns">
        <div className="stack">
          {price && <Explanation price={price} />}
          {result && 'reason' in result && (
            <Card title={WORKING.attempts} tools={<Badge tone="bad">{TERMS.unpriced}</Badge>}>
              <p className="notice bad">{result.reason}</p>
              <div className="padded">
                <Attempts attempts={result.attempts} />
              </div>
            </Card>
          )}
        </div>
        <div className="stack">
          <History found={found} />
          <OtherPolicies asked={asked} shown={price?.value} />
        </div>
      </div>
    </>
  );
}

export function PricePage({ code }: { code: string }) {
  const { date, administrator } = useDesk();
  const { parameters } = useRoute();
  const fund = parameters.get('fund');
  const version = Number(parameters.get('version')) || undefined;
  const asked = { instrument: code, date, administrator, basis: 'CLOSING' } as const;
  const holder =
    fund === null
      ? undefined
      : { code: fund, date, version, isLive: version === undefined, lot: parameters.get('lot') ?? undefined };
  const loaded = useLoad([asked, holder], (signal) => loadPrice(asked, holder, signal));
  return <Await loaded={loaded}>{(found) => <PriceView found={found} />}</Await>;
}
