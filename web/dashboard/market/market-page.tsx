import { useDesk } from '../shell/session';
import { format } from '../text/language';
import { TERMS } from '../text/terms';
import { AdministratorPicker } from '../ui/actions';
import { PageTitle } from '../ui/layout';
import { Curves } from './curves';
import { Importer } from './importer';
import { PriceFinder } from './price-finder';
import { Sources } from './sources';

export function MarketPage() {
  const { date } = useDesk();
  return (
    <>
      <PageTitle title={TERMS.market} below={format.longDay(date)}>
        <PriceFinder />
        <AdministratorPicker />
      </PageTitle>
      <div className="columns">
        <Curves />
        <div className="stack">
          <Importer />
          <Sources />
        </div>
      </div>
    </>
  );
}
