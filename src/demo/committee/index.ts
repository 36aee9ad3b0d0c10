import { Decimal } from '../../math/decimal.js';
import { DEFAULT_ADMINISTRATOR } from '../../policy/administrator.js';
import { listMeetings } from '../../store/committee/queries.js';
import { recordMeeting } from '../../workflows/committee/meetings.js';
import { restateQuota } from '../../workflows/publish-quota.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { LAST_DEMO_DAY } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';
import { decide, DEMO_APPROVER, proposeOnce } from './decide.js';

const SHARE = 'DEMS3';

/** An invented share stops trading; the committee marks it down, and the day's quota is restated. */
const suspendedShare: DemoPart = {
  name: 'committee',
  async load(database) {
    await registerInstrument(database, DEMO_AUTHOR, {
      code: SHARE,
      name: 'Demo Siderurgia ON (invented)',
      terms: { family: 'LISTED_SECURITY', kind: 'SHARE' },
    });
    await recordObservations(
      database,
      DEMO_AUTHOR,
      daily('B3', SHARE, 'CLOSE', '12.4 12.31 12.05 11.9 11.72 11.8 11.64 11.5 11.58 -'),
      'demo: invented closes of a suspended share',
    );
    const [earlier] = await listMeetings(await database.view(), DEFAULT_ADMINISTRATOR);
    if (earlier) return;
    await runDemoFund(database, {
      code: 'PEROBA',
      name: 'Peroba Ações',
      quotasOutstanding: '4000000',
      cash: '88000',
      positions: { DEMO3: '120000', DEMO11: '15000', [SHARE]: '90000' },
    });

    const period = { from: LAST_DEMO_DAY, to: '2026-07-10' };
    const reason = 'Trading was suspended after a profit warning (invented).';
    const id = await decide(database, {
      kind: 'PRICE',
      subject: SHARE,
      value: new Decimal('10.4'),
      ...period,
      reason,
    });
    await restateQuota(database, DEMO_AUTHOR, {
      fund: 'PEROBA',
      date: LAST_DEMO_DAY,
      reason: `The committee marked ${SHARE} down.`,
      acknowledge: reason,
    });
    await proposeOnce(database, {
      kind: 'HAIRCUT',
      subject: 'DEMI11',
      value: new Decimal(2),
      from: '2026-06-15',
      to: period.to,
      reason: 'It did not trade on three of ten days (invented).',
    });
    const minutes = `Invented minutes. ${SHARE} is priced at R$ 10.40 until it trades again.`;
    await recordMeeting(database, DEMO_APPROVER, {
      administrator: DEFAULT_ADMINISTRATOR,
      date: LAST_DEMO_DAY,
      attendees: [DEMO_AUTHOR, DEMO_APPROVER],
      minutes,
      decisionIds: [id],
    });
  },
};

export const COMMITTEE_DEMO: readonly DemoPart[] = [suspendedShare];
