import type { Row } from '../tables/table.js';

const column = (name: string) => ({ names: [name], required: true });

export const SND_TERMS_LAYOUT = {
  columns: {
    code: column('Codigo do Ativo'),
    issuer: column('Empresa'),
    isin: { names: ['ISIN'] },
    cnpj: { names: ['CNPJ'] },
    maturity: column('Data de Vencimento'),
    exit: { names: ['Data de Saida / Novo Vencimento'] },
    start: column('Data do Inicio da Rentabilidade'),
    face: column('Valor Nominal na Emissao'),
    money: { names: ['Unidade Monetaria'] },
    index: column('indice'),
    method: column('Criterio de Calculo'),
    anniversary: column('Dia de Referencia para indice de Precos'),
    indexDays: { names: ['Criterio para indice'] },
    indexPercent: column('Percentual Multiplicador/Rentabilidade'),
    amortizationPercent: column('Amortizacao - Taxa'),
    amortizationEvery: column('Amortizacao - Cada'),
    amortizationUnit: column('Amortizacao - Unidade'),
    firstAmortization: column('Amortizacao - Carencia'),
    amortizationType: column('Tipo de Amortizacao'),
    rate: column('Juros Criterio Novo - Taxa'),
    year: column('Juros Criterio Novo - Prazo'),
    interestEvery: column('Juros Criterio Novo - Cada'),
    interestUnit: column('Juros Criterio Novo - Unidade'),
    firstInterest: column('Juros Criterio Novo - Carencia'),
    interestDays: column('Juros Criterio Novo - Criterio'),
    compounding: column('Juros Criterio Novo - Tipo'),
  },
} as const;

export type SndColumn = keyof typeof SND_TERMS_LAYOUT.columns;
export type SndRow = Row<SndColumn>;
