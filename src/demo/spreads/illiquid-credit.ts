import type { CreditKind } from '../../instruments/credit/kinds.js';
import { defaultStatusFact } from '../../market/issuers/defaults.js';
import { issuerFact } from '../../market/issuers/issuer.js';
import { ratingFact } from '../../market/issuers/ratings.js';
import { DAY_OF_TRADES } from '../../market/issuers/trades.js';
import type { TypedFigure } from '../../market/typed-figure.js';
import { Decimal } from '../../math/decimal.js';
import { recordFacts } from '../../workflows/record-facts.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { FIRST_DEMO_DAY } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const RAIL = 'Trilhos do Cerrado S.A. (invented)';
const BANK = 'Banco Buriti S.A. (invented)';
const CLINIC = 'Clínicas Aurora S.A. (invented)';
const MILL = 'Usina Três Rios S.A. (invented)';

/** Code, kind, issuer, spread over CDI and maturity. Each finds its spread in another way. */
const PAPERS: [string, CreditKind, string, string, string][] = [
  ['TRIL11', 'DEBENTURE', RAIL, '1.4', '2029-05-15'],
  ['TRIL21', 'DEBENTURE', RAIL, '1.7', '2031-05-15'],
  ['CDB-BURITI-28', 'CDB', BANK, '0.9', '2028-05-15'],
  ['AURO11', 'DEBENTURE', CLINIC, '2.1', '2030-05-15'],
  ['CCB-TRES-RIOS-1', 'CCB', MILL, '4.5', '2026-06-03'],
  ['CCB-TRES-RIOS-2', 'CCB', MILL, '5', '2028-05-15'],
];

/** One day's trades lie far from the rest, and another's are too small to count. */
const TRADES: TypedFigure[] = [
  ...daily('SND', 'TRIL11', 'AVERAGE', '1008.9 1009.3 1010.2 985 1011.1 - 1012.4 1013.2 - 1014.3'),
  ...daily('SND', 'TRIL11', 'VOLUME', '605340 201860 1010200 98500 20222 - 303720 506600 - 811440'),
].map((figure) => ({ ...figure, qualifier: DAY_OF_TRADES }));

const QUOTES = [
  ...daily('BROKER-A', 'TRIL21', 'RATE', '1.82 1.82 1.84 1.88 1.9 1.93 1.93 1.91 1.87 1.86'),
  ...daily('BROKER-B', 'TRIL21', 'RATE', '1.8 1.83 1.85 1.86 1.92 1.95 1.92 1.9 1.88 1.85'),
  ...daily('BROKER-C', 'TRIL21', 'RATE', '1.9 1.9 - 1.95 2 2.02 - 1.98 1.95 1.93'),
];

function vertices(source: string, curve: string, spreads: Record<string, string>): TypedFigure[] {
  return [FIRST_DEMO_DAY, '2026-06-08'].flatMap((date) =>
    Object.entries(spreads).map(([period, value]) => ({
      source,
      key: `CURVE-${curve}`,
      field: 'RATE',
      date,
      period,
      value: new Decimal(value),
    })),
  );
}

export const illiquidCredit: DemoPart = {
  name: 'illiquid credit',
  async load(database) {
    for (const [code, kind, issuer, rate, maturity] of PAPERS) {
      await registerInstrument(database, DEMO_AUTHOR, {
        code,
        name: `${issuer} ${code}`,
        terms: {
          family: 'CREDIT_SECURITY',
          kind,
          issuer,
          startDate: '2026-05-08',
          maturity,
          faceValue: '1000',
          index: 'CDI',
          indexPercent: '100',
          rate,
        },
      });
    }
    await recordFacts(database, DEMO_AUTHOR, 'record issuers', () => [
      issuerFact({ code: 'TRILHOS', name: RAIL, sector: 'Transport' }),
      issuerFact({ code: 'BURITI', name: BANK, sector: 'Banks', peerGroup: 'MID-BANKS' }),
      issuerFact({ code: 'AURORA', name: CLINIC, sector: 'Health' }),
      issuerFact({ code: 'TRES-RIOS', name: MILL, sector: 'Sugar and ethanol' }),
      ratingFact({ issuer: 'AURORA', agency: 'INVENTED RATINGS', grade: 'brA+', date: '2026-03-02' }),
      defaultStatusFact({
        paper: 'CCB-TRES-RIOS-1',
        from: '2026-06-03',
        overdueSince: '2026-06-03',
        reason: 'Not paid at maturity (invented).',
      }),
    ]);
    const curves = [
      ...vertices('BURITI', 'ISSUER-BURITI', { '2027-06-01': '0.7', '2029-06-01': '1.1' }),
      ...vertices('VENDOR', 'CREDIT-A', { '2027-06-01': '1.9', '2029-06-01': '2.2', '2032-06-01': '2.6' }),
    ];
    await recordObservations(
      database,
      DEMO_AUTHOR,
      [...TRADES, ...QUOTES, ...curves],
      'demo: invented credit trades, quotes and curves',
    );
    await runDemoFund(database, {
      code: 'UMBUZEIRO',
      name: 'Umbuzeiro Crédito Estruturado',
      quotasOutstanding: '12000000',
      cash: '184220.5',
      positions: {
        TRIL11: '4200',
        TRIL21: '2600',
        'CDB-BURITI-28': '3000',
        AURO11: '1800',
        'CCB-TRES-RIOS-1': '250',
        'CCB-TRES-RIOS-2': '400',
      },
    });
  },
};
