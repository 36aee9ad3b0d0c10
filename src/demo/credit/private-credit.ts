import { defineCreditSecurity } from '../../instruments/credit/define.js';
import type { CreditSecurityInput } from '../../instruments/credit/input.js';
import { Decimal, ZERO } from '../../math/decimal.js';
import { publishDays } from '../../workflows/publish-days.js';
import { recordHoldings } from '../../workflows/record-holdings.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { DEMO_DAYS } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const BANK = { issuer: 'Banco Demo (invented)', startDate: '2026-05-04', faceValue: '1000' };

const INVENTED: CreditSecurityInput[] = [
  {
    ...BANK,
    code: 'DEMO-CDB-S',
    kind: 'CDB',
    maturity: '2028-05-04',
    index: 'CDI',
    indexPercent: '102',
    redeemable: true,
  },
  {
    ...BANK,
    code: 'DEMO-CDB-STEPPED',
    kind: 'CDB',
    maturity: '2029-05-04',
    index: 'CDI',
    indexPercent: '108',
    buyBacks: [
      { from: '2026-05-04', indexPercent: '97' },
      { from: '2026-06-08', indexPercent: '100' },
      { from: '2027-05-04', indexPercent: '104' },
    ],
  },
  {
    ...BANK,
    code: 'DEMO-REPO',
    kind: 'REPO',
    maturity: '2026-08-03',
    index: 'FIXED',
    rate: '14.3',
    repo: { collateral: 'PUBLIC' },
  },
  {
    code: 'DEMO-CRI-IPCA',
    kind: 'CRI',
    issuer: 'Demo Galpões (invented)',
    startDate: '2026-05-15',
    maturity: '2032-05-15',
    faceValue: '1000',
    index: 'IPCA',
    rate: '8.6',
    interestRule: { first: '2026-11-15', everyMonths: 6 },
    amortizations: ['2029', '2030', '2031', '2032'].map((year) => ({ date: `${year}-05-15`, percent: '25' })),
  },
];

/** Real papers, on the terms that SND publishes. */
const DEBENTURES: CreditSecurityInput[] = [
  {
    code: 'CEAP15',
    kind: 'DEBENTURE',
    issuer: 'Companhia de Eletricidade do Amapá',
    startDate: '2024-06-10',
    maturity: '2029-05-14',
    faceValue: '1000',
    index: 'CDI',
    rate: '1.2',
    interestRule: { first: '2024-11-14', everyMonths: 6 },
    amortizations: [
      { date: '2028-05-14', percent: '50' },
      { date: '2029-05-14', percent: '50' },
    ],
  },
  {
    code: 'COCEA2',
    kind: 'DEBENTURE',
    issuer: 'Companhia Energética do Ceará',
    startDate: '2025-05-27',
    maturity: '2029-05-15',
    faceValue: '1000',
    index: 'CDI',
    rate: '1.1',
    interestRule: { first: '2025-11-15', everyMonths: 6 },
  },
];

/** ANBIMA's rates start on this day, so the fund buys the debentures then. */
const PURCHASE_DAY = '2026-06-03';

const FUND = {
  code: 'JEQUITIBA',
  name: 'Jequitibá Crédito Privado',
  quotasOutstanding: '12000000',
  cash: '6400000',
  positions: {
    'DEMO-CDB-S': '4000',
    'DEMO-CDB-STEPPED': '2500',
    'DEMO-REPO': '3000',
    'DEMO-CRI-IPCA': '2000',
  },
};

export const privateCredit: DemoPart = {
  name: 'private credit',
  async load(database) {
    for (const input of [...INVENTED, ...DEBENTURES])
      await registerInstrument(database, DEMO_AUTHOR, defineCreditSecurity(input));
    await recordObservations(
      database,
      DEMO_AUTHOR,
      [
        ...daily('ANBIMA', 'CEAP15', 'RATE', '- - - 0.7744 0.8011 0.7667 0.7826 0.7823 0.7849 0.7853'),
        ...daily('ANBIMA', 'COCEA2', 'RATE', '- - - 1.0853 1.0758 1.078 1.0713 1.0698 1.0695 1.0705'),
      ],
      "demo: ANBIMA's debenture rates",
    );
    await recordObservations(
      database,
      DEMO_AUTHOR,
      daily('ANBIMA', 'DEMO-CRI-IPCA', 'RATE', '8.71 8.75 8.78 8.9 9.02 9.11 9.14 9.12 8.97 8.93'),
      'demo: invented CRI rates',
    );
    await runDemoFund(
      database,
      FUND,
      DEMO_DAYS.filter((date) => date < PURCHASE_DAY),
    );
    await recordHoldings(database, DEMO_AUTHOR, {
      fund: FUND.code,
      date: PURCHASE_DAY,
      quotasOutstanding: new Decimal(FUND.quotasOutstanding),
      // At ANBIMA's PUs of the day.
      cash: new Decimal(FUND.cash).minus('3051260.38').minus('3023675.23'),
      receivables: ZERO,
      payables: ZERO,
      positions: Object.entries({ ...FUND.positions, CEAP15: '3000', COCEA2: '3000' }).map(
        ([instrument, quantity]) => ({
          instrument,
          quantity: new Decimal(quantity),
        }),
      ),
    });
    await publishDays(database, DEMO_AUTHOR, FUND.code, DEMO_DAYS);
  },
};
