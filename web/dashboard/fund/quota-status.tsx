import { words } from '../text/language';
import { TERMS } from '../text/terms';
import { Badge } from '../ui/layout';

const T = words({ acknowledged: ['With exceptions', 'Com ressalvas'] });

type Quota = { version: number; failedChecks: string[] } | null | undefined;

export function statusOf(quota: Quota): string {
  if (!quota) return TERMS.pending;
  if (quota.version > 1) return TERMS.restated;
  return quota.failedChecks.length > 0 ? T.acknowledged : TERMS.published;
}

export function QuotaStatus({ quota }: { quota: Quota }) {
  const status = statusOf(quota);
  const tone = status === TERMS.published ? 'good' : 'warn';
  return (
    <Badge tone={quota ? tone : 'plain'} title={quota?.failedChecks.join('\n')}>
      {status}
    </Badge>
  );
}
