import type { Day } from '../../calendar/day.js';
import { exceptionKey, identityOf, type ExceptionIdentity } from '../../funds/checks/acknowledgement.js';
import { describeCheck, failedChecks } from '../../funds/checks/index.js';
import type { Fund } from '../../funds/fund.js';
import { valuationRequest } from '../../funds/valuation-request.js';
import { valueFund } from '../../funds/valuation.js';
import { parseText } from '../../instruments/identifiers.js';
import { calendarOn } from '../../market/calendars.js';
import type { Snapshot } from '../../market/snapshot.js';
import { compareText, present } from '../../math/collections.js';
import { invalidInput, Problems, quoted } from '../../math/refusal.js';
import { requireAdministrator } from '../../policy/administrator.js';
import { acknowledgementsOn, appendAcknowledgements } from '../../store/controls/acknowledgements.js';
import type { Database } from '../../store/database.js';
import { fundsInScope } from '../../store/queries/funds.js';
import { publicationOf } from '../../store/queries/publications.js';
import { digestOf } from '../../store/queries/published-prices.js';
import { revisionById } from '../../store/revisions.js';
import type { View } from '../../store/view.js';

/** Stands as the check of a position without a price. */
export const UNPRICED = 'unpriced';

export type ExceptionStatus = 'UNPRICED' | 'OPEN' | 'ACKNOWLEDGED';
const MOST_URGENT_FIRST: readonly ExceptionStatus[] = ['UNPRICED', 'OPEN', 'ACKNOWLEDGED'];

export interface SignedAcknowledgement {
  author: string;
  acknowledgedAt: Date;
  reason: string;
  /** The code of the fund whose publication gave it. Null when it was given in the queue. */
  fund: string | null;
}

export interface Finding extends ExceptionIdentity {
  /** Changes with its figures. */
  id: string;
  administrator: string;
  date: Day;
  funds: Fund[];
}

export interface PricingException extends Finding {
  status: ExceptionStatus;
  acknowledgements: SignedAcknowledgement[];
}

function exceptionsOf(market: Snapshot, fund: Fund, date: Day): ExceptionIdentity[] {
  const request = valuationRequest(market, fund, date);
  if (!request) return [];
  const valuation = valueFund(market, request);
  return [
    ...valuation.unpriced.map(({ code, reason }) => ({
      check: UNPRICED,
      subject: code,
      message: reason,
      fundId: null,
    })),
    ...failedChecks(market, { ...request, fund, valuation }).map((failed) => identityOf(failed, fund)),
  ];
}

/** What the checks find in some funds on a day: each once, with the funds that it concerns. */
export async function findingsOn(view: View, funds: readonly Fund[], date: Day): Promise<Finding[]> {
  if (!(await view.evaluate((market) => calendarOn(market, 'NATIONAL', date).isBusinessDay(date))))
    throw invalidInput(`${date} is not a business day, so nothing is checked`);
  // A fund that is done is not valued again while the others wait for their data.
  const byFund = await Promise.all(
    funds.map(async (fund) => ({
      fund,
      found: await view.evaluate((market) => exceptionsOf(market, fund, date)),
    })),
  );
  const findings = new Map<string, Finding>();
  for (const { fund, found } of byFund) {
    const { administrator } = fund;
    for (const identity of found) {
      const key = `${administrator} ${date} ${exceptionKey(identity)}`;
      const finding = findings.get(key) ?? {
        ...identity,
        id: digestOf(key).slice(0, 16),
        administrator,
        date,
        funds: [],
      };
      if (finding.funds.at(-1) !== fund) finding.funds.push(fund);
      findings.set(key, finding);
    }
  }
  return [...findings.values()];
}

async function withStatus(view: View, finding: Finding): Promise<PricingException> {
  const { administrator, date, funds } = finding;
  if (finding.check === UNPRICED) return { ...finding, status: 'UNPRICED', acknowledgements: [] };
  const [inQueue, publications] = await Promise.all([
    view.load(acknowledgementsOn, { administrator, date }).then((all) => all.get(exceptionKey(finding))),
    view.loadAll(
      publicationOf,
      funds.map(({ id }) => ({ fundId: id, date })),
    ),
  ]);
  const text = describeCheck(finding);
  const atPublication = publications.flatMap((publication, index) =>
    publication?.acknowledgement && publication.failedChecks.includes(text)
      ? [
          {
            revision: publication.revision,
            reason: publication.acknowledgement,
            fund: present(funds[index], 'a fund').code,
          },
        ]
      : [],
  );
  const acknowledgements = await Promise.all(
    [...atPublication, ...(inQueue ? [{ ...inQueue, fund: null }] : [])].map(
      async ({ revision, reason, fund }) => {
        const { author, recordedAt } = present(await view.load(revisionById, revision), 'the revision');
        return { author, acknowledgedAt: recordedAt, reason, fund };
      },
    ),
  );
  const status = inQueue || atPublication.length === funds.length ? 'ACKNOWLEDGED' : 'OPEN';
  return { ...finding, status, acknowledgements };
}

/** The exception queue of some funds on a day, most urgent first. It is worked out on request, so mended data leaves it. */
export async function exceptionQueue(
  view: View,
  funds: readonly Fund[],
  date: Day,
): Promise<PricingException[]> {
  const queue = await Promise.all(
    (await findingsOn(view, funds, date)).map((found) => withStatus(view, found)),
  );
  return queue.sort(
    (a, b) =>
      MOST_URGENT_FIRST.indexOf(a.status) - MOST_URGENT_FIRST.indexOf(b.status) ||
      compareText(a.subject, b.subject) ||
      compareText(a.check, b.check),
  );
}

export async function fundsOfAdministrator(view: View, code: string): Promise<readonly Fund[]> {
  const { code: administrator } = await view.evaluate((market) => requireAdministrator(market, code));
  return view.load(fundsInScope, { administrator });
}

export interface AcknowledgeInput {
  administrator: string;
  date: Day;
  /** Their ids in the queue. */
  exceptions: readonly string[];
  reason: string;
}

/** Lets exceptions pass for every fund that they concern, all or none. Repeating it keeps the first reason. */
export async function acknowledgeExceptions(
  database: Database,
  author: string,
  input: AcknowledgeInput,
): Promise<PricingException[]> {
  const { date } = input;
  const reason = parseText(input.reason, 'reason');
  if (input.exceptions.length === 0) throw invalidInput('name at least one exception to acknowledge');
  // Outside the write, which would hold up all others. If the figures change meanwhile, it covers only the old ones.
  const view = await database.view();
  const findings = await findingsOn(view, await fundsOfAdministrator(view, input.administrator), date);
  const byId = new Map(findings.map((finding) => [finding.id, finding]));
  const problems = new Problems();
  const chosen = [...new Set(input.exceptions)].flatMap((id) => {
    const finding = byId.get(id);
    const where = `exception ${quoted(id)}`;
    if (!finding)
      problems.add(
        where,
        `it is not in the queue of ${date}, or its figures have changed: read the queue again`,
      );
    else if (finding.check === UNPRICED)
      problems.add(
        where,
        `${finding.subject} has no price, which cannot be acknowledged: import its data, or decide one`,
      );
    return finding ?? [];
  });
  problems.throwIfAny();

  const day = { administrator: present(chosen[0], 'an exception').administrator, date };
  await database.write(author, async (writer) => {
    const earlier = await writer.view.load(acknowledgementsOn, day);
    const fresh = chosen.filter((finding) => !earlier.has(exceptionKey(finding)));
    if (fresh.length === 0) return;
    const revision = writer.record('acknowledge exceptions', { ...day, count: fresh.length, reason });
    await appendAcknowledgements(
      writer.sql,
      day,
      fresh.map(({ check, subject, message, fundId }) => ({
        check,
        subject,
        message,
        fundId,
        reason,
        revision,
      })),
    );
  });
  const after = await database.view();
  return Promise.all(chosen.map((finding) => withStatus(after, finding)));
}
