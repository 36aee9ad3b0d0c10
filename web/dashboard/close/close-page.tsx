import { useDesk } from '../shell/session';
import { format } from '../text/language';
import { TERMS } from '../text/terms';
import { AdministratorPicker } from '../ui/actions';
import { PageTitle } from '../ui/layout';
import { Decisions } from './decisions';
import { Exceptions } from './exceptions';
import { Publishing } from './publishing';
import { Reports } from './reports';

export function ClosePage() {
  const { date, caller } = useDesk();
  // A token for some funds sees their exceptions, but neither the committee nor the close of all.
  const seesAll = caller.funds === null;
  return (
    <>
      <PageTitle title={TERMS.close} below={format.longDay(date)}>
        <AdministratorPicker />
      </PageTitle>
      <div className="columns">
        <Exceptions />
        <div className="stack">
          {seesAll && <Publishing />}
          {seesAll && <Decisions />}
          <Reports />
        </div>
      </div>
    </>
  );
}
