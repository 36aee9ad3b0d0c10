import { recordObservations } from '../../workflows/record-observations.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

/** The specimen CNPJ with letters, which is no real fund's. */
const OUTSIDE_FUND = '12ABC34501DE35';

/** It holds three of the demo's funds, and one of another administrator whose last quota is late. */
export const fundOfFunds: DemoPart = {
  name: 'fund of funds',
  async load(database) {
    const quotas = '2.4181 2.4194 2.4207 2.4219 2.4233 2.4246 2.4259 2.4272 2.4285 -';
    await recordObservations(
      database,
      DEMO_AUTHOR,
      daily('CVM', OUTSIDE_FUND, 'QUOTA', quotas),
      'demo: invented quotas',
    );
    await runDemoFund(database, {
      code: 'CARNAUBA',
      name: 'Carnaúba Fundo de Fundos',
      quotasOutstanding: '5000000',
      cash: '41000.75',
      positions: {
        'FUND:AROEIRA': '1200000',
        'FUND:MANDACARU': '900000',
        'FUND:SUMAUMA': '800',
        [OUTSIDE_FUND]: '500000',
      },
    });
  },
};
