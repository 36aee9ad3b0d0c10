import { fundByCode } from '../../store/queries/funds.js';
import { createFund } from '../../workflows/create-fund.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { DEMO_DAYS } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const SHARE = 'DEMV3';
const FUND = { code: 'JACARANDA', name: 'Jacarandá Ações' };

/** An invented share jumps past the daily band, so the last day waits for someone to acknowledge it. */
export const heldFund: DemoPart = {
  name: 'a fund held by a check',
  async load(database) {
    await registerInstrument(database, DEMO_AUTHOR, {
      code: SHARE,
      name: 'Demo Varejo ON (invented)',
      terms: { family: 'LISTED_SECURITY', kind: 'SHARE' },
    });
    await recordObservations(
      database,
      DEMO_AUTHOR,
      daily('B3', SHARE, 'CLOSE', '8.61 8.55 8.47 8.2 8.05 7.98 8.1 8.04 8.25 10.89'),
      'demo: invented closes of a share under a takeover bid',
    );
    // Created here to give it a CNPJ, invented too, without which there is no daily report to CVM.
    if (!(await (await database.view()).load(fundByCode, FUND.code))) {
      await createFund(database, DEMO_AUTHOR, {
        code: FUND.code,
        name: `${FUND.name} (invented)`,
        cnpj: 'DEMO0000000162',
        basis: 'CLOSING',
        quotaDecimals: 8,
        quotaRounding: 'TRUNCATE',
        positionRounding: 'TRUNCATE',
      });
    }
    await runDemoFund(
      database,
      {
        ...FUND,
        quotasOutstanding: '3000000',
        cash: '41500',
        positions: { DEMO3: '60000', DEMO11: '12000', [SHARE]: '70000' },
      },
      DEMO_DAYS.slice(-4, -1),
    );
  },
};
