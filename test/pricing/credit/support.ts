import { defineCreditSecurity } from '../../../src/instruments/credit/define.js';

/** Invented. From 2025-01-02 to 2026-01-02 there are 252 business days, and 249 more to 2027-01-04. */
export const PAPER = {
  code: 'PAPER',
  kind: 'CDB',
  issuer: 'Banco Exemplo',
  startDate: '2025-01-02',
  maturity: '2027-01-04',
  faceValue: '1000',
  index: 'FIXED',
  rate: '10',
};

export function registered(terms = {}) {
  const definition = defineCreditSecurity({ ...PAPER, ...terms });
  return { ...definition, effectiveFrom: definition.effectiveFrom ?? '2000-01-01' };
}
