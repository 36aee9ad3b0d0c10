import {
  LineageFileDocument,
  PortfolioFileDocument,
  PublishDocument,
  RestateDocument,
  type TableFormat,
} from '../../generated/api';
import { mutate, request } from '../api/client';
import { saveFile } from '../api/files';
import { setParameters } from '../shell/route';
import { format, words } from '../text/language';
import { SaveButton, WriteButton } from '../ui/actions';
import { Field, ReasonField } from '../ui/form';
import type { FundDay } from './fund-day';

const T = words({
  portfolio: ['Portfolio', 'Carteira'],
  lineage: ['Lineage report', 'Memória de cálculo'],
  publish: ['Publish', 'Publicar'],
  restate: ['Restate', 'Reprocessar'],
  publishing: [
    (fund: string, day: string) =>
      `Publishes the quota of ${fund} for ${day}. It can be restated, but not withdrawn.`,
    (fund, day) => `Publica a cota de ${fund} de ${day}. Ela pode ser reprocessada, mas não retirada.`,
  ],
  restating: [
    (fund: string, day: string) =>
      `Publishes a new version of the quota of ${fund} for ${day}. Other days and funds stay as they are.`,
    (fund, day) =>
      `Publica uma nova versão da cota de ${fund} de ${day}. Outros dias e fundos ficam como estão.`,
  ],
  acknowledge: [
    'If checks fail, why publish anyway (optional)',
    'Se houver exceções, por que publicar assim mesmo (opcional)',
  ],
});

/** @param hasPortfolio the API's portfolio is that of the current version, so another on show offers none */
export function Exports({
  day: { code, date, version },
  hasPortfolio,
}: {
  day: FundDay;
  hasPortfolio: boolean;
}) {
  async function savePortfolio(kind: TableFormat): Promise<void> {
    const { fund } = await request(PortfolioFileDocument, { code, date, format: kind });
    if (fund) saveFile(fund.portfolioFile);
  }
  async function saveLineage(): Promise<void> {
    saveFile((await request(LineageFileDocument, { code, date, version })).lineageReport.file);
  }
  return (
    <>
      {hasPortfolio && <SaveButton save={() => savePortfolio('CSV')}>{T.portfolio} CSV</SaveButton>}
      {hasPortfolio && <SaveButton save={() => savePortfolio('XLSX')}>{T.portfolio} xlsx</SaveButton>}
      <SaveButton save={saveLineage}>{T.lineage}</SaveButton>
    </>
  );
}

const acknowledgeField = (
  <Field label={T.acknowledge}>
    <input name="acknowledge" />
  </Field>
);

export function PublishButton({ day: { code, date } }: { day: FundDay }) {
  return (
    <WriteButton
      label={T.publish}
      role="publish"
      isPrimary
      submit={(field) =>
        mutate(PublishDocument, { input: { fund: code, date, acknowledge: field('acknowledge') || null } })
      }
    >
      <p>{T.publishing(code, format.day(date))}</p>
      {acknowledgeField}
    </WriteButton>
  );
}

export function RestateButton({ day: { code, date } }: { day: FundDay }) {
  return (
    <WriteButton
      label={T.restate}
      role="publish"
      isPrimary
      submit={async (field) => {
        const input = {
          fund: code,
          date,
          reason: field('reason'),
          acknowledge: field('acknowledge') || null,
        };
        await mutate(RestateDocument, { input });
        setParameters({ version: undefined });
      }}
    >
      <p>{T.restating(code, format.day(date))}</p>
      <ReasonField />
      {acknowledgeField}
    </WriteButton>
  );
}
