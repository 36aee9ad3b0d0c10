import { offshoreBondTerms } from '../../instruments/alternatives/offshore-bond.js';
import { offshoreSecurityTerms } from '../../instruments/alternatives/offshore-security.js';
import type { Terms } from '../../instruments/instrument.js';
import { Decimal } from '../../math/decimal.js';
import { recordListingDetails } from '../../workflows/record-listing-details.js';
import { recordObservations } from '../../workflows/record-observations.js';
import { registerInstrument } from '../../workflows/register-instruments.js';
import { daily, DEMO_AUTHOR, runDemoFund, type DemoPart } from '../part.js';

const INSTRUMENTS: [code: string, name: string, terms: Terms][] = [
  ['DEMO:US', 'Demo Software Inc', offshoreSecurityTerms('DEMO:US', { kind: 'SHARE', currency: 'USD' })],
  ['DEMS34', 'Demo Software BDR', { family: 'LISTED_SECURITY', kind: 'BDR' }],
  ['DEMO1', 'Demo Energia subscription right', { family: 'LISTED_SECURITY', kind: 'RIGHT' }],
  [
    'DEMO-GLOBAL-31',
    'Demo Mineração 6.25% 2031',
    offshoreBondTerms({
      currency: 'USD',
      faceValue: new Decimal(1000),
      couponRate: new Decimal('6.25'),
      issueDate: '2024-03-15',
      maturity: '2031-03-15',
    }),
  ],
];

/** All invented. The gaps show the fallbacks of a BDR and of a right. */
const QUOTES = [
  ...daily(
    'DEMO-VENDOR',
    'DEMO:US',
    'CLOSE',
    '212.4 214.1 213.05 209.8 207.3 208.9 210.15 209.4 213.7 215.2',
  ),
  ...daily(
    'DEMO-VENDOR',
    'DEMO-GLOBAL-31',
    'BID',
    '101.2 101.15 101.1 100.9 100.7 100.65 100.7 100.7 100.95 101.05',
  ),
  ...daily(
    'DEMO-VENDOR',
    'DEMO-GLOBAL-31',
    'ASK',
    '101.5 101.45 101.4 101.2 101.1 101 101.05 101 101.25 101.35',
  ),
  ...daily('B3', 'DEMS34', 'CLOSE', '53.7 53.85 - 52.9 53.1 - 54.3 54.2 55 -'),
  ...daily('B3', 'DEMO1', 'CLOSE', '3.6 3.25 - - - - - - - -'),
  ...daily('DEMO-VENDOR', 'DEMO1', 'VOLATILITY', '31 31 31 32 33 33 33 32.5 32 32'),
];

export const offshore: DemoPart = {
  name: 'offshore assets and rights',
  async load(database) {
    for (const [code, name, terms] of INSTRUMENTS)
      await registerInstrument(database, DEMO_AUTHOR, { code, name: `${name} (invented)`, terms });
    await recordListingDetails(database, DEMO_AUTHOR, {
      listing: 'DEMS34',
      underlying: 'DEMO:US',
      underlyingPerUnit: new Decimal('0.05'),
    });
    await recordListingDetails(database, DEMO_AUTHOR, {
      listing: 'DEMO1',
      underlying: 'DEMO3',
      strike: new Decimal('28.5'),
      expiry: '2026-07-15',
    });
    await recordObservations(database, DEMO_AUTHOR, QUOTES, 'demo: invented offshore quotes');
    await runDemoFund(database, {
      code: 'MANDACARU',
      name: 'Mandacaru Global',
      quotasOutstanding: '6000000',
      cash: '182300.4',
      positions: { 'DEMO:US': '2500', DEMS34: '30000', 'DEMO-GLOBAL-31': '900', DEMO1: '40000' },
    });
  },
};
