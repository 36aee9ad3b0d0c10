import type { AppraisalInput } from '../../instruments/alternatives/appraisal.js';
import { privateAssetTerms, type PrivateKind } from '../../instruments/alternatives/private-asset.js';
import { Decimal } from '../../math/decimal.js';
import { recordAppraisal } from '../../workflows/record-appraisals.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

type Workings = Omit<AppraisalInput, 'baseDate' | 'effectiveFrom' | 'appraiser'>;

const ASSETS: [code: string, name: string, kind: PrivateKind, workings: Workings][] = [
  [
    'DEMO-SANEAMENTO',
    'Demo Saneamento S.A.',
    'COMPANY',
    {
      technique: 'DISCOUNTED_CASH_FLOW',
      units: new Decimal(1_000_000),
      cashFlows: [3_100_000, 3_600_000, 4_050_000].map((amount, year) => ({
        date: `${2026 + year}-12-31`,
        amount: new Decimal(amount),
      })),
      discountRate: new Decimal('16.5'),
      terminalGrowth: new Decimal(4),
      netDebt: new Decimal(9_000_000),
    },
  ],
  [
    'DEMO-GALPAO',
    'Demo Galpão Logístico',
    'REAL_ESTATE',
    { technique: 'REPORT', units: new Decimal(1), amount: new Decimal(14_200_000) },
  ],
];

export const privateAssets: DemoPart = {
  name: 'private assets',
  async load(database) {
    for (const [code, name, kind, workings] of ASSETS) {
      const terms = privateAssetTerms({ kind, fiscalYearEndMonth: 12 });
      await registerInstrument(database, DEMO_AUTHOR, { code, name: `${name} (invented)`, terms });
      await recordAppraisal(database, DEMO_AUTHOR, {
        ...workings,
        instrument: code,
        baseDate: '2025-12-31',
        effectiveFrom: '2025-12-31',
        appraiser: 'Demo Avaliações (invented)',
      });
    }
    await runDemoFund(database, {
      code: 'SUMAUMA',
      name: 'Sumaúma Participações',
      quotasOutstanding: '25000',
      cash: '96000',
      positions: { 'DEMO-SANEAMENTO': '600000', 'DEMO-GALPAO': '1', 'LFT-2029-03-01': '40' },
    });
  },
};
