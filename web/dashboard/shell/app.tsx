import { useEffect, useRef, useState, type ReactNode } from 'react';
import { announceChange } from '../api/changes';
import { ApiError } from '../api/client';
import { useLive } from '../api/use-live';
import { useLoad } from '../api/use-query';
import { ClosePage } from '../close/close-page';
import { FundPage } from '../fund/fund-page';
import { MarketPage } from '../market/market-page';
import { PricePage } from '../price/price-page';
import { isDay } from '../text/days';
import { words } from '../text/language';
import { TodayPage } from '../today/today-page';
import { Dialog } from '../ui/dialog';
import { Await, Empty } from '../ui/states';
import { Header } from './header';
import { useRoute } from './route';
import { DeskContext, loadSession, type Desk, type Session } from './session';
import { SIGN_IN, SignInForm } from './sign-in';

const T = words({
  notFound: ['There is no such page.', 'Esta página não existe.'],
  skip: ['Skip to the content', 'Ir para o conteúdo'],
});

function pageAt([section, code]: readonly string[]): ReactNode {
  if (section === undefined) return <TodayPage />;
  if (section === 'market') return <MarketPage />;
  if (section === 'close') return <ClosePage />;
  if (section === 'funds' && code) return <FundPage code={code.toUpperCase()} />;
  if (section === 'prices' && code) return <PricePage code={code} />;
  return <Empty>{T.notFound}</Empty>;
}

/** Imports and decisions send no event, so a tab that comes back into view loads again. */
function useRefreshOnReturn(): void {
  useEffect(() => {
    const refresh = () => {
      if (!document.hidden) announceChange();
    };
    document.addEventListener('visibilitychange', refresh);
    return () => document.removeEventListener('visibilitychange', refresh);
  }, []);
}

function Workspace({ session }: { session: Session }) {
  const { path, parameters } = useRoute();
  const connection = useLive(session.cursor);
  const [isSigningIn, setSigningIn] = useState(false);
  const main = useRef<HTMLElement>(null);
  const place = path.join('/');
  useRefreshOnReturn();
  useEffect(() => {
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [place]);

  const date = parameters.get('date');
  const desk: Desk = {
    ...session,
    date: isDay(date) ? date : session.latestDay,
    administrator: parameters.get('administrator') ?? session.administrators[0]?.code,
    can: (role) => session.caller.roles.some((held) => held === role || held === 'admin'),
    signIn: () => setSigningIn(true),
  };
  return (
    <DeskContext value={desk}>
      <button className="skip" onClick={() => main.current?.focus()}>
        {T.skip}
      </button>
      <Header connection={connection} />
      <main key={place} ref={main} tabIndex={-1}>
        {pageAt(path)}
      </main>
      {isSigningIn && (
        <Dialog title={SIGN_IN} onClose={() => setSigningIn(false)}>
          <SignInForm onCancel={() => setSigningIn(false)} />
        </Dialog>
      )}
    </DeskContext>
  );
}

export function App() {
  const session = useLoad('session', loadSession, { follows: true });
  const isRefused =
    session.error instanceof ApiError && ['UNAUTHENTICATED', 'FORBIDDEN'].includes(session.error.code);
  if (session.data && !isRefused) return <Workspace session={session.data} />;
  return (
    <main className="gate">
      <h1 className="brand">apreco</h1>
      {isRefused ? <SignInForm /> : <Await loaded={session}>{() => null}</Await>}
    </main>
  );
}
