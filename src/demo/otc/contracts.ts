import type { OtcTerms } from '../../instruments/otc/index.js';
import { forwardTerms } from '../../instruments/otc/forward.js';
import { loanTerms } from '../../instruments/otc/loan.js';
import { noteTerms } from '../../instruments/otc/note.js';
import { swapTerms } from '../../instruments/otc/swap.js';
import { Decimal } from '../../math/decimal.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { decide } from '../committee/decide.js';
import { FIRST_DEMO_DAY as startDate, LAST_DEMO_DAY } from '../days.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const BANK = 'BANCO-JATOBA';
const figure = (text: string): Decimal => new Decimal(text);

/** All invented. */
const CONTRACTS: Record<string, { name: string; quantity: string; terms: OtcTerms }> = {
  'SWAP-PRE-DI-28': {
    name: 'Swap, fixed against CDI',
    quantity: '5',
    terms: swapTerms({
      startDate,
      maturity: '2028-01-03',
      notional: figure('1000000'),
      cleared: true,
      receive: { index: 'FIXED', rate: figure('13.85') },
      pay: { index: 'CDI' },
    }),
  },
  'SWAP-USD-DI-27': {
    name: 'Swap, dollar against CDI, half-yearly',
    quantity: '2',
    terms: swapTerms({
      startDate,
      maturity: '2027-05-28',
      notional: figure('1000000'),
      counterparty: BANK,
      receive: { index: 'CURRENCY', currency: 'USD', rate: figure('5.1'), periodMonths: 6 },
      pay: { index: 'CDI', periodMonths: 6 },
    }),
  },
  'NDF-USD-DEZ26': {
    name: 'Dollar NDF, sold',
    quantity: '250000',
    terms: forwardTerms({
      kind: 'CURRENCY',
      side: 'SALE',
      underlying: 'USD',
      startDate,
      maturity: '2026-12-15',
      strike: figure('5.27'),
      counterparty: BANK,
    }),
  },
  'TERMO-DEMO3-AGO26': {
    name: 'Covered sale of DEMO3',
    quantity: '40000',
    terms: forwardTerms({
      kind: 'ASSET',
      side: 'COVERED_SALE',
      underlying: 'DEMO3',
      startDate,
      maturity: '2026-08-28',
      strike: figure('32.55'),
      tradePrice: figure('31.42'),
      cleared: true,
    }),
  },
  'BTB-DEMO3-JUL26': {
    name: 'DEMO3 lent',
    quantity: '30000',
    terms: loanTerms({
      side: 'LENT',
      underlying: 'DEMO3',
      startDate,
      maturity: '2026-07-01',
      rate: figure('1.75'),
      referencePrice: figure('31.38'),
    }),
  },
  'COE-DEMO11-28': {
    name: 'Protected COE on DEMO11',
    quantity: '1500',
    terms: noteTerms({
      kind: 'COE',
      issuer: BANK,
      startDate,
      maturity: '2028-05-29',
      parts: [
        { kind: 'DEPOSIT', amount: figure('1000'), rate: figure('14.3') },
        {
          kind: 'CALL',
          underlying: 'DEMO11',
          quantity: figure('7'),
          strike: figure('142.3'),
          limit: figure('240'),
        },
      ],
    }),
  },
};

export const contracts: DemoPart = {
  name: 'over-the-counter contracts',
  async load(database) {
    for (const [code, { name, terms }] of Object.entries(CONTRACTS))
      await registerInstrument(database, DEMO_AUTHOR, { code, name: `${name} (invented)`, terms });
    const volatility = daily(
      'B3',
      'VOL-DEMO11',
      'VOLATILITY',
      '21 21.2 21.4 22.5 23.1 23.4 23 23.2 22.1 21.8',
    );
    await recordObservations(database, DEMO_AUTHOR, volatility, 'demo: invented volatility of DEMO11');
    await decide(database, {
      kind: 'SPREAD',
      subject: `ISSUER:${BANK}`,
      value: figure('0.45'),
      from: startDate,
      to: LAST_DEMO_DAY,
      reason: 'An invented spread for an invented bank',
    });
    const held = Object.entries(CONTRACTS).map(([code, { quantity }]): [string, string] => [code, quantity]);
    await runDemoFund(database, {
      code: 'SUCUPIRA',
      name: 'Sucupira Estruturado',
      quotasOutstanding: '8000000',
      cash: '125000',
      positions: { ...Object.fromEntries(held), DEMO3: '30000', 'LFT-2029-03-01': '250' },
    });
  },
};
