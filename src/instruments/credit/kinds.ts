export const CREDIT_CLASSES = [
  'CORPORATE_CREDIT',
  'PRIVATE_DEBENTURE',
  'PERPETUAL_DEBENTURE',
  'UNINDEXED_PAPER',
  'RECEIVABLES_CERTIFICATE',
  'LOAN_NOTE',
  'COMMERCIAL_PAPER',
  'BANK_PAPER',
  'BANK_BILL',
  'REPO',
  'CREDIT_LINKED_NOTE',
  'DOLLAR_FEDERAL_BOND',
] as const;
export type CreditClass = (typeof CREDIT_CLASSES)[number];

/** A kind changes no formula: it only says which of a policy's lists of steps finds the market rate. */
export const CREDIT_KINDS = {
  DEBENTURE: ['CORPORATE_CREDIT', 'Debênture: a corporate bond.'],
  CRI: ['RECEIVABLES_CERTIFICATE', 'Certificate of real estate receivables.'],
  CRA: ['RECEIVABLES_CERTIFICATE', 'Certificate of agribusiness receivables.'],
  CCB: ['LOAN_NOTE', 'Bank credit note.'],
  CCCB: ['LOAN_NOTE', 'Certificate of bank credit notes.'],
  CCE: ['LOAN_NOTE', 'Export credit note.'],
  CCI: ['LOAN_NOTE', 'Real estate credit note.'],
  CDCA: ['LOAN_NOTE', 'Certificate of agribusiness credit rights.'],
  CPR: ['LOAN_NOTE', 'Rural product note, settled in money.'],
  PROMISSORY_NOTE: ['COMMERCIAL_PAPER', 'Nota promissória.'],
  COMMERCIAL_NOTE: ['COMMERCIAL_PAPER', 'Nota comercial.'],
  CDB: ['BANK_PAPER', 'Bank deposit certificate.'],
  RDB: ['BANK_PAPER', 'Bank deposit receipt, which cannot be transferred.'],
  DPGE: ['BANK_PAPER', 'Time deposit with a special guarantee.'],
  LF: ['BANK_PAPER', 'Letra financeira: a bank bond.'],
  LFS: ['BANK_PAPER', 'Subordinated LF.'],
  LFSN: ['BANK_PAPER', 'Subordinated LF that counts as tier 2 capital.'],
  LFSC: ['BANK_PAPER', 'Perpetual LF that counts as additional tier 1 capital.'],
  LIG: ['BANK_PAPER', 'Covered real estate bond.'],
  LC: ['BANK_BILL', 'Letra de câmbio.'],
  LCI: ['BANK_BILL', 'Real estate credit bill.'],
  LCA: ['BANK_BILL', 'Agribusiness credit bill.'],
  LH: ['BANK_BILL', 'Mortgage bill.'],
  LAM: ['BANK_BILL', 'Leasing bill.'],
  REPO: ['REPO', 'Operação compromissada. Its issuer is the counterparty.'],
  CLN: ['CREDIT_LINKED_NOTE', 'Credit-linked note.'],
  NTN_D: ['DOLLAR_FEDERAL_BOND', "The Treasury's dollar-linked NTN-D."],
  NTN_A3: ['DOLLAR_FEDERAL_BOND', "The Treasury's dollar-linked NTN-A3."],
  NTN_I: ['DOLLAR_FEDERAL_BOND', "The Treasury's dollar-linked NTN-I."],
} as const satisfies Record<string, readonly [CreditClass, string]>;
export type CreditKind = keyof typeof CREDIT_KINDS;

export const CREDIT_KIND_CODES = Object.keys(CREDIT_KINDS) as CreditKind[];
