import { href } from '../shell/route';
import { useDesk } from '../shell/session';
import { words } from '../text/language';

const T = words({
  code: ["An instrument's code or ISIN", 'Código ou ISIN de um ativo'],
  show: ['Show its price', 'Ver o preço'],
});

/** The way to the price of an instrument that no fund holds. */
export function PriceFinder() {
  const { date, administrator } = useDesk();
  return (
    <form
      className="tools"
      onSubmit={(event) => {
        event.preventDefault();
        const code = (new FormData(event.currentTarget).get('code') as string).trim();
        if (code) location.hash = href(['prices', code], { date, administrator });
      }}
    >
      <input name="code" size={24} aria-label={T.code} placeholder={T.code} required />
      <button>{T.show}</button>
    </form>
  );
}
