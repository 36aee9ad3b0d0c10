import { optionTerms, type OptionInput } from '../../instruments/derivatives/option-input.js';
import type { TypedFigure } from '../../market/typed-figure.js';
import { Decimal } from '../../math/decimal.js';
import { recordCopomMeetings } from '../../workflows/record-contracts.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { FIRST_DEMO_DAY } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const d = (value: string): Decimal => new Decimal(value);

/** All invented. */
const OPTIONS: (OptionInput & { code: string; name: string })[] = [
  {
    code: 'DEMOG320',
    name: 'Demo Energia call',
    underlying: 'DEMO3',
    right: 'CALL',
    style: 'AMERICAN',
    strike: d('32'),
    expiry: '2026-07-17',
    listed: true,
  },
  {
    code: 'FLEX-DEMO3-PUT',
    name: 'Demo Energia put that knocks in on 8 June',
    underlying: 'DEMO3',
    right: 'PUT',
    strike: d('31'),
    start: FIRST_DEMO_DAY,
    expiry: '2026-11-30',
    barrier: { kind: 'DOWN_IN', level: d('29.6') },
  },
  {
    code: 'FLEX-USD-ASIAN',
    name: 'Asian call on the dollar',
    underlying: 'USD',
    right: 'CALL',
    strike: d('5.2'),
    expiry: '2026-09-01',
    averagingDates: ['2026-06-30', '2026-07-31', '2026-08-31'],
  },
  {
    code: 'CPMM26C100000',
    name: 'Copom option on no change in June',
    underlying: 'COPOM',
    right: 'CALL',
    strike: d('0'),
    expiry: '2026-06-18',
    listed: true,
    pointValue: d('1'),
  },
];

const eve = (key: string, field: TypedFigure['field'], value: string): TypedFigure => ({
  source: 'B3',
  key,
  field,
  date: '2026-05-28',
  value: d(value),
});

/** Invented. Days are left out to show the fallbacks. */
const FIGURES: TypedFigure[] = [
  eve('DI1F28', 'RATE', '13.79'),
  eve('WDON26', 'SETTLEMENT', '5087.5'),
  ...daily('B3', 'WDON26', 'SETTLEMENT', '5091 5062.5 5046 5070.5 5152 5196 - 5199.5 5169 5102'),
  ...daily('B3', 'DEMOG320', 'PREMIUM', '1.41 1.19 1.09 0.76 0.6 0.51 0.57 - 0.89 1.02'),
  ...daily('B3', 'VOL-DEMO3', 'VOLATILITY', '31 31 31.5 32 32.5 33 32.5 32 31.5 31'),
  ...daily('B3', 'VOL-DOL', 'VOLATILITY', '12 12 12 12.5 13.5 14 14 13.5 13 12.5'),
];

export const futuresAndOptions: DemoPart = {
  name: 'futures and options',
  async load(database) {
    for (const { code, name, ...input } of OPTIONS)
      await registerInstrument(database, DEMO_AUTHOR, {
        code,
        name: `${name} (invented)`,
        terms: optionTerms(input),
      });
    await recordCopomMeetings(database, DEMO_AUTHOR, ['2026-06-17', '2026-08-05']);
    await recordObservations(
      database,
      DEMO_AUTHOR,
      FIGURES,
      'demo: invented settlements, premiums and volatilities',
    );
    await runDemoFund(database, {
      code: 'BARAUNA',
      name: 'Baraúna Macro',
      quotasOutstanding: '9000000',
      cash: '850000',
      positions: {
        'LFT-2029-03-01': '450',
        DEMO3: '40000',
        DI1F28: '60',
        WDON26: '-20',
        DOLN26C005200: '10',
        DEMOG320: '-40000',
        'FLEX-DEMO3-PUT': '40000',
        'FLEX-USD-ASIAN': '500000',
        CPMM26C100000: '300',
      },
    });
  },
};
