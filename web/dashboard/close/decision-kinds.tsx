import type { DecisionKind, WorkingFragment } from '../../generated/api';
import { format, words } from '../text/language';

interface Kind {
  name: string;
  /** What its figure is, if it takes one. */
  value?: string;
  /** What its text is, if it takes one. */
  text?: string;
  /** What its day is, if it takes one. */
  term?: string;
}

export const DECISION_KINDS = words<Record<DecisionKind, Kind>>({
  PRICE: [
    { name: 'Price', value: 'Price of one unit' },
    { name: 'Preço', value: 'Preço unitário' },
  ],
  RATE: [
    { name: 'Rate', value: 'Rate, as the instrument is quoted' },
    { name: 'Taxa', value: 'Taxa, como o ativo é cotado' },
  ],
  SPREAD: [
    { name: 'Spread', value: 'Percent a year', term: 'Vertex, for a curve of spreads' },
    { name: 'Spread', value: 'Por cento ao ano', term: 'Vértice, numa curva de spreads' },
  ],
  HAIRCUT: [
    { name: 'Haircut', value: 'Percent off the price' },
    { name: 'Deságio', value: 'Percentual do preço' },
  ],
  PROVISION: [
    { name: 'Provision', value: 'Percent provided for', text: 'On what' },
    { name: 'Provisão', value: 'Percentual provisionado', text: 'Sobre o quê' },
  ],
  VOLATILITY: [
    { name: 'Volatility', value: 'Percent a year' },
    { name: 'Volatilidade', value: 'Por cento ao ano' },
  ],
  PROXY: [
    { name: 'Proxy', text: 'Instrument whose spread stands in', value: 'Added spread, if any' },
    { name: 'Proxy', text: 'Ativo cujo spread é usado', value: 'Spread adicional, se houver' },
  ],
  CALL_PROBABILITY: [
    { name: 'Chance of a call', value: 'Percent', term: 'Day of the call' },
    { name: 'Chance de resgate', value: 'Percentual', term: 'Dia do resgate' },
  ],
  METHOD: [
    { name: 'Method', text: 'A step, as a policy file writes it' },
    { name: 'Método', text: 'Uma etapa, como no arquivo da política' },
  ],
  POLICY: [
    { name: 'Policy', text: "The policy's code" },
    { name: 'Política', text: 'Código da política' },
  ],
});

export function DecisionSummary({ decision }: { decision: WorkingFragment['decisions'][number] }) {
  const { kind, subject, value, text, from, to, reason } = decision;
  return (
    <>
      <div className="heading">
        <span>
          <strong>{subject}</strong> {DECISION_KINDS[kind].name}{' '}
          {value !== null && (
            <strong>
              {format.exact(value)}
              {kind !== 'PRICE' && '%'}
            </strong>
          )}{' '}
          {text && <code>{text}</code>}
        </span>
        <span className="muted">
          {format.day(from)}
          {to !== from && ` – ${format.day(to)}`}
        </span>
      </div>
      <p>{reason}</p>
    </>
  );
}
