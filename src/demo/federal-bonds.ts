import type { TypedFigure } from '../market/typed-figure.js';
import { Decimal } from '../math/decimal.js';
import { recordObservations } from '../workflows/record-observations.js';
import { DEMO_DAYS } from './days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from './part.js';

/** ANBIMA's indicative rates, as published. */
const RATES = {
  'LTN-2028-01-01': '13.8106 13.9673 13.9882 14.295 14.5609 14.7854 14.8506 14.8287 14.4828 14.4372',
  'LTN-2030-01-01': '13.9481 14.0491 14.1481 14.5246 14.7973 14.943 14.9916 15.0004 14.6039 14.4732',
  'NTN-F-2031-01-01': '14.0389 14.112 14.2134 14.5564 14.7964 14.9148 14.9515 14.9834 14.607 14.4765',
  'LFT-2029-03-01': '0.0456 0.0454 0.0453 0.0452 0.0451 0.045 0.0445 0.0443 0.0442 0.0443',
  'LFT-2031-03-01': '0.0747 0.0746 0.0745 0.0744 0.0743 0.0743 0.0743 0.0743 0.0743 0.0743',
  'NTN-B-2030-08-15': '8.0046 8.086 8.1564 8.3793 8.5737 8.6772 8.6954 8.6357 8.3764 8.3538',
  'NTN-B-2035-05-15': '7.6999 7.76 7.823 7.9532 8.1226 8.19 8.2097 8.1608 7.9118 7.8637',
  'NTN-B-2050-08-15': '7.28 7.33 7.3625 7.4589 7.6271 7.6896 7.6813 7.5979 7.3703 7.34',
};

/** The VNA behind ANBIMA's LFT prices of those days. */
const LFT_VNA =
  '19109.839311 19120.043965 19130.254069 19140.469625 19150.690635 19160.917104 19171.149034 19181.386427 19191.629288 19201.877618';

/** IBGE's index numbers and ANBIMA's projection, from which the NTN-B's VNA is computed. */
const IPCA: TypedFigure[] = [
  {
    source: 'IBGE',
    key: 'IPCA',
    field: 'INDEX',
    period: '2026-04-01',
    date: '2026-04-01',
    value: new Decimal('7596.09'),
  },
  {
    source: 'ANBIMA',
    key: 'IPCA',
    field: 'PROJECTION',
    period: '2026-05-01',
    date: '2026-05-29',
    value: new Decimal('0.50'),
  },
  {
    source: 'IBGE',
    key: 'IPCA',
    field: 'INDEX',
    period: '2026-05-01',
    date: '2026-06-12',
    value: new Decimal('7640.15'),
  },
];

export const federalBonds: DemoPart = {
  name: 'federal bonds',
  async load(database) {
    const rates = Object.entries(RATES).flatMap(([code, values]) => daily('ANBIMA', code, 'RATE', values));
    await recordObservations(
      database,
      DEMO_AUTHOR,
      [...rates, ...daily('ANBIMA', 'LFT', 'VNA', LFT_VNA), ...IPCA],
      'demo: published federal bond rates and indexes',
    );
    await runDemoFund(database, {
      code: 'IPE',
      name: 'Ipê Renda Fixa',
      quotasOutstanding: '25000000',
      cash: '184250.37',
      positions: {
        'LTN-2028-01-01': '12000',
        'LTN-2030-01-01': '8000',
        'NTN-F-2031-01-01': '6500',
        'LFT-2029-03-01': '900',
        'NTN-B-2035-05-15': '2400',
      },
    });
    await runDemoFund(database, {
      code: 'JATOBA',
      name: 'Jatobá Inflação',
      quotasOutstanding: '18000000',
      cash: '52010.9',
      positions: {
        'NTN-B-2030-08-15': '5000',
        'NTN-B-2035-05-15': '4200',
        'NTN-B-2050-08-15': '3100',
        'LFT-2031-03-01': '120',
      },
    });
    // An opening quota needs the rates of the day before, so it starts on the second day.
    await runDemoFund(
      database,
      {
        code: 'BURITI',
        name: 'Buriti Soberano, cota de abertura',
        basis: 'OPENING',
        quotasOutstanding: '60000000',
        cash: '9800',
        positions: { 'LFT-2029-03-01': '2600', 'LFT-2031-03-01': '1900' },
      },
      DEMO_DAYS.slice(1),
    );
  },
};
