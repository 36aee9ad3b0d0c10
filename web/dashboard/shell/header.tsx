import { businessDayFrom } from '../api/calendar';
import { announceChange } from '../api/changes';
import { replaceToken, storedToken } from '../api/token';
import { useAction } from '../api/use-action';
import type { Connection } from '../api/use-live';
import { addDays } from '../text/days';
import { words } from '../text/language';
import { TERMS } from '../text/terms';
import { DayInput } from '../ui/form';
import { href, setParameters, useRoute } from './route';
import { useDesk } from './session';
import { SIGN_IN } from './sign-in';

const T = words({
  previous: ['Previous business day', 'Dia útil anterior'],
  next: ['Next business day', 'Próximo dia útil'],
  latest: ['Latest', 'Último'],
  signOut: ['Sign out', 'Sair'],
  refresh: ['Load again', 'Atualizar'],
  connecting: ['Connecting', 'Conectando'],
  live: ['Live', 'Ao vivo'],
  offline: ['Reconnecting', 'Reconectando'],
});

const SECTIONS = [
  { path: [], title: TERMS.today },
  { path: ['market'], title: TERMS.market },
  { path: ['close'], title: TERMS.close },
];

function DayPicker() {
  const { date, latestDay } = useDesk();
  const { run } = useAction({ writes: false });
  // A version belongs to its day.
  const show = (day: string | undefined) => setParameters({ date: day, version: undefined });
  const step = (by: 1 | -1) => run(async () => show(await businessDayFrom(addDays(date, by), by)));
  return (
    <div className="day-picker">
      <button aria-label={T.previous} title={T.previous} onClick={() => step(-1)}>
        ‹
      </button>
      <DayInput label={TERMS.date} day={date} onChange={show} />
      <button aria-label={T.next} title={T.next} onClick={() => step(1)}>
        ›
      </button>
      {date !== latestDay && <button onClick={() => show(undefined)}>{T.latest}</button>}
    </div>
  );
}

export function Header({ connection }: { connection: Connection }) {
  const { caller, signIn } = useDesk();
  const { path, parameters } = useRoute();
  const kept = { date: parameters.get('date'), administrator: parameters.get('administrator') };
  return (
    <header className="top">
      <a className="brand" href={href([])}>
        apreco
      </a>
      <nav>
        {SECTIONS.map((section) => (
          <a
            key={section.title}
            href={href(section.path, kept)}
            aria-current={section.path[0] === path[0] ? 'page' : undefined}
          >
            {section.title}
          </a>
        ))}
      </nav>
      <DayPicker />
      <div className="account">
        <button
          className={`link connection ${connection}`}
          title={T.refresh}
          onClick={() => announceChange()}
        >
          <span aria-live="polite">{T[connection]}</span>
        </button>
        {storedToken() === null ? (
          <button onClick={signIn}>{SIGN_IN}</button>
        ) : (
          <>
            <span className="muted wide-only">{caller.name}</span>
            <button onClick={() => replaceToken(null)}>{T.signOut}</button>
          </>
        )}
      </div>
    </header>
  );
}
