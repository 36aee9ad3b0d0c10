import type { ListedKind } from '../instruments/listed-security.js';
import { recordObservations } from '../workflows/record-observations.js';
import { registerInstrument } from '../workflows/register-instruments.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from './part.js';

/** All invented. The last has days without a trade, to show a fallback. */
const SECURITIES: { code: string; name: string; kind: ListedKind; closes: string }[] = [
  {
    code: 'DEMO3',
    name: 'Demo Energia ON',
    kind: 'SHARE',
    closes: '31.42 31.05 30.88 30.12 29.74 29.51 29.8 29.95 30.77 31.1',
  },
  {
    code: 'DEMO11',
    name: 'Demo Índice ETF',
    kind: 'ETF',
    closes: '142.3 141.1 140.65 138.02 136.4 135.9 136.55 136.2 139.48 140.25',
  },
  {
    code: 'DEMI11',
    name: 'Demo Imóveis FII',
    kind: 'LISTED_FUND',
    closes: '96.5 96.2 - 95.4 95.1 94.75 - 94.9 95.6 -',
  },
];

export const shares: DemoPart = {
  name: 'shares',
  async load(database) {
    for (const { code, name, kind } of SECURITIES) {
      await registerInstrument(database, DEMO_AUTHOR, {
        code,
        name: `${name} (invented)`,
        terms: { family: 'LISTED_SECURITY', kind },
      });
    }
    await recordObservations(
      database,
      DEMO_AUTHOR,
      SECURITIES.flatMap(({ code, closes }) => daily('B3', code, 'CLOSE', closes)),
      'demo: invented closes',
    );
    await runDemoFund(database, {
      code: 'AROEIRA',
      name: 'Aroeira Multimercado',
      quotasOutstanding: '7500000',
      cash: '310400.12',
      positions: { DEMO3: '150000', DEMO11: '32000', DEMI11: '18000', 'LFT-2029-03-01': '260' },
    });
  },
};
