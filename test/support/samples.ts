// Small files in the publishers' layouts, written for these tests. The bond figures are ANBIMA's, of 2025-02-11.

export const DAY = '2025-02-11';
export const LTN = { code: 'LTN-2026-01-01', rate: '14.8911', pu: '883.918248' };
export const LFT = { code: 'LFT-2029-03-01', rate: '0.1096', pu: '15965.500302', vna: '16035.897894' };
export const NTN_B = { code: 'NTN-B-2035-05-15', rate: '7.6642', pu: '3980.507621', vna: '4403.440464' };
export const NTN_F = { code: 'NTN-F-2031-01-01', rate: '15.0076', pu: '831.612285' };

const comma = (value) => value.replace('.', ',');

export function federalFile(bonds = [LTN, LFT, NTN_B, NTN_F], date = DAY) {
  const rows = bonds.map(({ code, rate, pu }) =>
    [
      code.slice(0, -11),
      date.replaceAll('-', ''),
      code.slice(-10).replaceAll('-', ''),
      comma(rate),
      comma(pu),
      'Calculado',
    ].join('@'),
  );
  return [
    'Títulos públicos',
    '',
    'Titulo@Data Referencia@Data Vencimento@Tx. Indicativas@PU@Criterio',
    ...rows,
    '',
  ].join('\r\n');
}

export const VNA_FILE = [
  'VNA',
  'Data de Referência :  11/02/2025',
  '',
  'Titulo;Código Selic;VNA;Índice;Ref;Válido a partir de',
  'NTN-B;760199;4.403,440464;0,16;F;11/02/2025',
  'LFT;210100;16.035,897894;13,15',
  '',
].join('\r\n');

/** One COTAHIST quote. Prices are in centavos, for a lot of `factor` units. */
export function quoteLine({
  ticker,
  close,
  date = DAY,
  bdi = '02',
  market = '010',
  shareClass = 'ON',
  factor = 1,
  isin = 'BRTESTACNOR1',
}) {
  const digits = (value, width) => String(value).padStart(width, '0');
  const prices = [close, close, close, close, close, 0, 0].map((price) => digits(price, 13)).join('');
  return [
    `01${date.replaceAll('-', '')}${bdi}${ticker.padEnd(12)}${market}${'TESTE'.padEnd(12)}${shareClass.padEnd(10)}   R$  `,
    `${prices}${digits(3, 5)}${digits(300, 18)}${digits(close * 300, 18)}${digits(0, 13)}099991231${digits(factor, 7)}${digits(0, 13)}${isin}100`,
  ].join('');
}

export function cotahistFile(quotes) {
  const label = 'COTAHIST.2025BOVESPA 20250211';
  const trailer = `99${label}${String(quotes.length + 2).padStart(11, '0')}`;
  return [`00${label}`.padEnd(245), ...quotes.map(quoteLine), trailer.padEnd(245), ''].join('\r\n');
}
