import type { PolicyStep } from '../../policy.js';

const RECENT = '3 business days';
const b3 = (name: string, more = {}): PolicyStep => ({
  method: 'published-curve',
  source: 'B3',
  name,
  ...more,
});
/** From any source, under the curve's own code: a vendor's, or a table that a user typed. */
const given = (more = {}): PolicyStep => ({ method: 'published-curve', ...more });
const LINEAR_360 = { convention: 'LINEAR_360' };
const PRICES = { convention: 'PRICE' };
const FROM_VENDOR = [given(LINEAR_360), given({ ...LINEAR_360, maxAge: RECENT })];
const CROSS = { method: 'cross-forwards' };

export const STANDARD_CURVES = {
  PRE: [
    { method: 'di1-curve' },
    b3('PRE'),
    { method: 'di1-curve', maxAge: RECENT },
    b3('PRE', { maxAge: RECENT }),
    given(),
    { method: 'federal-spread-curve', maxAge: '15 business days' },
  ],
  IPCA: [
    { method: 'bootstrapped-curve', bond: 'NTN_B' },
    b3('DIC'),
    { method: 'bootstrapped-curve', bond: 'NTN_B', maxAge: RECENT },
    given(),
  ],
  'IPCA-SWAP': [
    b3('DIC'),
    { method: 'bootstrapped-curve', bond: 'NTN_B' },
    b3('DIC', { maxAge: RECENT }),
    given(),
  ],
  IGPM: [b3('DIM'), b3('DIM', { maxAge: RECENT }), given(), { method: 'bootstrapped-curve', bond: 'NTN_C' }],
  TR: [b3('TR'), b3('TR', { maxAge: RECENT }), given()],
  USD: [
    b3('DOL', LINEAR_360),
    { method: 'coupon-from-forwards' },
    b3('DOL', { ...LINEAR_360, maxAge: RECENT }),
    given(LINEAR_360),
  ],
  'USD-CLEAN': [
    b3('DOC', LINEAR_360),
    { method: 'coupon-from-forwards', clean: true },
    b3('DOC', { ...LINEAR_360, maxAge: RECENT }),
    given(LINEAR_360),
  ],
  // B3's coupons of the euro and the yen are clean, so the dirty ones come from its forwards.
  EUR: [{ method: 'coupon-from-forwards', currency: 'EUR' }],
  JPY: [{ method: 'coupon-from-forwards', currency: 'JPY' }],
  'EUR-CLEAN': [b3('EUC', LINEAR_360), { method: 'coupon-from-forwards', currency: 'EUR', clean: true }],
  'JPY-CLEAN': [b3('YCL', LINEAR_360), { method: 'coupon-from-forwards', currency: 'JPY', clean: true }],
  'FX-USD': [b3('PTX', PRICES), { method: 'dollar-futures-curve' }, given(PRICES)],
  'FX-EUR': [b3('EUR', PRICES), given(PRICES), CROSS],
  'FX-JPY': [b3('JPY', PRICES), given(PRICES), CROSS],
  'FX-*': [given(PRICES), CROSS],
  'PARITY-*': [given(PRICES)],
  'COUPON-*': [given(LINEAR_360)],
  SOFR: [given(LINEAR_360), { method: 'sofr-futures-curve' }, given({ ...LINEAR_360, maxAge: RECENT })],
  ESTR: FROM_VENDOR,
  SONIA: FROM_VENDOR,
  TONA: FROM_VENDOR,
  'OIS-*': FROM_VENDOR,
  'TERM-*': FROM_VENDOR,
  'ANBIMA-PRE': [
    { method: 'svensson-curve', name: 'PRE' },
    { method: 'svensson-curve', name: 'PRE', maxAge: RECENT },
  ],
  'ANBIMA-IPCA': [
    { method: 'svensson-curve', name: 'IPCA' },
    { method: 'svensson-curve', name: 'IPCA', maxAge: RECENT },
  ],
  'CDS-*': [
    given({ interpolation: 'LINEAR' }),
    given({ interpolation: 'LINEAR', maxAge: '5 business days' }),
  ],
  'POWER-*': [given(PRICES), given({ ...PRICES, maxAge: '5 business days' })],
} satisfies Record<string, readonly PolicyStep[]>;
