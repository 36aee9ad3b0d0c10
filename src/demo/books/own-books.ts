import type { NewFee } from '../../funds/books/check-terms.js';
import type { BookingRequest } from '../../funds/books/request.js';
import type { FeeKind } from '../../funds/books/terms.js';
import { Decimal, ONE, ZERO } from '../../math/decimal.js';
import { recordBookings } from '../../workflows/books/record-bookings.js';
import { recordRegister, setFundTerms } from '../../workflows/books/set-up-books.js';
import { publishQuota } from '../../workflows/publish-quota.js';
import { DEMO_DAYS } from '../days.js';
import { DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const fund = 'CEDRO';
const d = (value: string): Decimal => new Decimal(value);

const fee = (kind: FeeKind, rate: string, monthlyMinimum = '0'): NewFee => ({
  kind,
  rate: d(rate),
  accrual: 'LINEAR',
  monthlyMinimum: d(monthlyMinimum),
  paymentDay: 5,
});

/** All invented. */
const BOOKINGS: Omit<BookingRequest, 'fund'>[] = [
  { date: '2026-06-01', kind: 'SUBSCRIPTION', investor: 'Clara', subclass: 'VAREJO', amount: d('350000') },
  {
    date: '2026-06-02',
    kind: 'BUY',
    instrument: 'DEMO3',
    quantity: d('8000'),
    price: d('30.91'),
    costs: d('74.18'),
  },
  {
    date: '2026-06-03',
    kind: 'REDEMPTION',
    investor: 'Bento',
    subclass: 'VAREJO',
    amount: d('120000'),
    time: '15:10',
  },
  {
    date: '2026-06-08',
    kind: 'EXPENSE',
    amount: d('2400'),
    description: 'Audit',
    settlementDate: '2026-06-30',
  },
  {
    date: '2026-06-09',
    kind: 'SUBSCRIPTION',
    investor: 'Previdência Aurora',
    subclass: 'INSTITUCIONAL',
    amount: d('1000000'),
  },
  {
    date: '2026-06-11',
    kind: 'SELL',
    instrument: 'DEMO3',
    quantity: d('5000'),
    price: d('30.7'),
    costs: d('46.05'),
  },
];

/** A class with two subclasses, whose holdings are stated once and then roll by themselves. */
export const ownBooks: DemoPart = {
  name: 'own books',
  async load(database) {
    const positions = { 'LFT-2029-03-01': '400', 'LTN-2028-01-01': '2000', DEMO3: '10000' };
    await runDemoFund(
      database,
      { code: fund, name: 'Cedro Multimercado', quotasOutstanding: '10000000', cash: '425000', positions },
      [],
    );
    await setFundTerms(database, DEMO_AUTHOR, {
      fund,
      fees: [fee('ADMINISTRATION', '0.12', '1500'), fee('CUSTODY', '0.03')],
      performance: {
        rate: d('20'),
        benchmark: 'CDI',
        benchmarkPercent: d('100'),
        spread: ZERO,
        method: 'CLASS',
        chargeMonths: [6, 12],
        paymentDay: 5,
      },
      dealing: {
        cutOff: '14:00',
        subscriptionDays: 0,
        redemptionDays: 1,
        redemptionInCalendarDays: false,
        paymentDays: 2,
      },
      subclasses: [
        { code: 'VAREJO', name: 'Varejo', initialQuota: ONE, fees: [fee('MANAGEMENT', '1.5')] },
        {
          code: 'INSTITUCIONAL',
          name: 'Institucional',
          initialQuota: d('1000'),
          fees: [fee('MANAGEMENT', '0.5')],
        },
      ],
      countDecimals: 8,
      countRounding: 'TRUNCATE',
    });
    await recordRegister(database, DEMO_AUTHOR, {
      fund,
      holders: [
        { investor: 'Alice', subclass: 'VAREJO', quotas: d('6000000') },
        { investor: 'Bento', subclass: 'VAREJO', quotas: d('4000000') },
      ],
      subclasses: [{ code: 'VAREJO', quota: d('1.00023641') }],
    });
    await recordBookings(
      database,
      DEMO_AUTHOR,
      BOOKINGS.map((booking, index) => ({ ...booking, fund, requestKey: `demo-${index + 1}` })),
    );
    for (const date of DEMO_DAYS) await publishQuota(database, DEMO_AUTHOR, { fund, date });
  },
};
