import { words } from '../text/language';

export const BALANCES = words({
  cash: ['Cash', 'Caixa'],
  receivables: ['Receivables', 'A receber'],
  payables: ['Payables', 'A pagar'],
  quotasOutstanding: ['Quotas outstanding', 'Quantidade de cotas'],
});

const NAMES: Record<string, string | undefined> = words({
  FEDERAL_BOND: ['Federal bonds', 'Títulos públicos'],
  SHARE: ['Shares', 'Ações'],
  LISTED_FUND: ['Listed funds', 'Fundos listados'],
  RIGHT: ['Rights', 'Direitos de subscrição'],
  RECEIPT: ['Receipts', 'Recibos de subscrição'],
  CORPORATE_CREDIT: ['Corporate credit', 'Crédito corporativo'],
  PRIVATE_DEBENTURE: ['Private debentures', 'Debêntures privadas'],
  PERPETUAL_DEBENTURE: ['Perpetual debentures', 'Debêntures perpétuas'],
  UNINDEXED_PAPER: ['Unindexed paper', 'Títulos sem indexador'],
  RECEIVABLES_CERTIFICATE: ['Receivables certificates', 'Certificados de recebíveis'],
  LOAN_NOTE: ['Loan notes', 'Cédulas de crédito'],
  COMMERCIAL_PAPER: ['Commercial paper', 'Notas comerciais'],
  BANK_PAPER: ['Bank paper', 'Títulos bancários'],
  BANK_BILL: ['Bank bills', 'Letras financeiras'],
  REPO: ['Repos', 'Compromissadas'],
  CREDIT_LINKED_NOTE: ['Credit-linked notes', 'Notas vinculadas a crédito'],
  DOLLAR_FEDERAL_BOND: ['Dollar-linked federal bonds', 'Títulos públicos cambiais'],
  FUTURE: ['Futures', 'Futuros'],
  LISTED_OPTION: ['Listed options', 'Opções listadas'],
  FLEXIBLE_OPTION: ['Flexible options', 'Opções flexíveis'],
  SWAP: ['Swaps', 'Swaps'],
  ASSET_FORWARD: ['Forwards', 'Termos'],
  COVERED_SALE: ['Covered forward sales', 'Vendas a termo cobertas'],
  CURRENCY_FORWARD: ['Currency forwards', 'Termos de moeda'],
  ELECTRICITY_FORWARD: ['Electricity forwards', 'Termos de energia'],
  SECURITIES_LOAN: ['Securities loans', 'Empréstimos de ativos'],
  STRUCTURED_NOTE: ['Structured notes', 'Notas estruturadas'],
  CONVERTIBLE: ['Convertibles', 'Conversíveis'],
  OPEN_FUND: ['Open funds', 'Fundos abertos'],
  CLOSED_FUND: ['Closed funds', 'Fundos fechados'],
  OFFSHORE_BOND: ['Offshore bonds', 'Títulos no exterior'],
  OFFSHORE_SHARE: ['Offshore shares', 'Ações no exterior'],
  OFFSHORE_FUND: ['Offshore funds', 'Fundos no exterior'],
  OFFSHORE_FUTURE: ['Offshore futures', 'Futuros no exterior'],
  OFFSHORE_OPTION: ['Offshore options', 'Opções no exterior'],
  OFFSHORE_SWAP: ['Offshore swaps', 'Swaps no exterior'],
  PRIVATE_EQUITY: ['Private equity', 'Participações'],
  PRIVATE_WARRANT: ['Private warrants', 'Bônus de subscrição'],
  REAL_ESTATE: ['Real estate', 'Imóveis'],
  FIXED: ['Fixed rate', 'Prefixado'],
  NONE: ['No index', 'Sem indexador'],
  UNKNOWN: ['Unknown', 'Desconhecido'],
  NO_ISSUER: ['No issuer', 'Sem emissor'],
  LEVEL_1: ['Level 1', 'Nível 1'],
  LEVEL_2: ['Level 2', 'Nível 2'],
  LEVEL_3: ['Level 3', 'Nível 3'],
});

/** An allocation's group in the reader's language. Issuers and indexes keep the name that the API gives. */
export function groupName(key: string): string | undefined {
  return (
    NAMES[key] ?? { CASH: BALANCES.cash, RECEIVABLES: BALANCES.receivables, PAYABLES: BALANCES.payables }[key]
  );
}
