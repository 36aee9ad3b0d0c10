import type { Day } from '../../calendar/day.js';
import type { DailyFigures } from '../../funds/custody/daily-figures.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { ExportedFile } from './table.js';
import { xmlFile } from './xml.js';

export const MOST_FUNDS_IN_A_REPORT = 100;

const shownDay = (day: Day): string => day.split('-').reverse().join('/');
const figure = (value: Decimal, decimals = 2): string =>
  round(value, decimals).toFixed(decimals).replace('.', ',');

/** CVM's informe diário, version 3.0. */
export function writeDailyReport(
  days: { date: Day; madeOn: Day; next: Day },
  funds: readonly DailyFigures[],
): ExportedFile {
  const INFORM = funds.map(({ holders, ...fund }) => ({
    CNPJ_FDO: fund.cnpj,
    DATA_PROX_PL: shownDay(days.next),
    VL_TOTAL: figure(fund.total),
    VL_QUOTA: figure(fund.quota, 12),
    PATRIM_LIQ: figure(fund.nav),
    CAPTC_DIA: figure(fund.subscriptions),
    RESG_DIA: figure(fund.redemptions),
    VL_TOTAL_SAI: figure(fund.outflows),
    VL_TOTAL_ATV: figure(fund.liquidAssets),
    NR_COTST: String(fund.investors),
    LISTA_COTST_SIGNIF:
      holders.length === 0
        ? undefined
        : {
            COTST_SIGNIF: holders.map(({ taxId, percent }) => ({
              TP_PESSOA: taxId.length === 11 ? 'PF' : 'PJ',
              CPF_CNPJ_COTST: taxId,
              PR_COTST: figure(percent, 4),
            })),
          },
  }));
  return xmlFile(
    `informe-diario-${days.date}`,
    { name: 'DOC_ARQ', namespace: 'urn:infdiario' },
    {
      CAB_INFORM: {
        COD_DOC: '1',
        DT_COMPT: shownDay(days.date),
        DT_GERAC_ARQ: shownDay(days.madeOn),
        VERSAO: '3.0',
      },
      LISTA_INFORM: { INFORM },
    },
  );
}
