import { ReportFileDocument, type ReportKind } from '../../generated/api';
import { request } from '../api/client';
import { saveFile } from '../api/files';
import { useDesk } from '../shell/session';
import { words } from '../text/language';
import { SaveButton } from '../ui/actions';
import { Card } from '../ui/layout';

const T = words({ title: ["The day's reports (xlsx)", 'Relatórios do dia (xlsx)'] });
const REPORTS: Record<ReportKind, string> = words({
  EXCEPTIONS: ['Exceptions', 'Exceções'],
  FALLBACKS: ['Fallbacks', 'Fontes alternativas'],
  STALE_PRICES: ['Stale prices', 'Preços defasados'],
  FAIR_VALUE_LEVELS: ['Fair-value levels', 'Níveis de valor justo'],
});

export function Reports() {
  const { date, administrator } = useDesk();
  async function save(kind: ReportKind): Promise<void> {
    saveFile((await request(ReportFileDocument, { kind, date, administrator })).report.file);
  }
  return (
    <Card title={T.title}>
      <div className="padded tools">
        {(Object.keys(REPORTS) as ReportKind[]).map((kind) => (
          <SaveButton key={kind} save={() => save(kind)}>
            {REPORTS[kind]}
          </SaveButton>
        ))}
      </div>
    </Card>
  );
}
