import type { Day } from '../../calendar/day.js';
import type { Cell } from '../../formats/export/table.js';
import { describeCheck } from '../../funds/checks/index.js';
import { lateSource } from '../../funds/checks/sources.js';
import type { Fund } from '../../funds/fund.js';
import { calendarOn } from '../../market/calendars.js';
import { oneDay } from '../../market/observations.js';
import { groupBy, present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import { notFound } from '../../math/refusal.js';
import { acknowledgementsOn } from '../../store/controls/acknowledgements.js';
import { observationsInWindows } from '../../store/queries/observations.js';
import { publicationOf } from '../../store/queries/publications.js';
import { revisionById } from '../../store/revisions.js';
import { View } from '../../store/view.js';
import { exceptionQueue } from './exceptions.js';
import { daysToReport, liveDay, publishedDay, type PricedLine, type ReportedDay } from './fund-days.js';
import { attemptEntries, Narrator, priceEntries, type Entry } from './lineage-entries.js';
import { describeFigure, lineageNodes } from './lineage-walk.js';
import type { Report } from './reports.js';

function totals({ publication, policy, balances, nav, quota }: ReportedDay): Entry[] {
  const figures = {
    Cash: balances.cash,
    Receivables: balances.receivables,
    Payables: balances.payables,
    NAV: nav,
    'Quotas outstanding': balances.quotasOutstanding,
    Quota: quota,
  };
  return [
    {
      kind: 'valuation',
      name: publication ? `as published, version ${publication.version}` : 'live',
      detail: `under the policy ${policy.code}, version ${policy.version}`,
    },
    ...Object.entries(figures).map(([name, value]) => ({ kind: 'total', name, value })),
  ];
}

/** Every version of the day's quota, with what each let pass. */
async function publications(view: View, { fund, date }: ReportedDay): Promise<Entry[]> {
  const current = await view.load(publicationOf, { fundId: fund.id, date });
  const keys = Array.from({ length: current?.version ?? 0 }, (_, index) => ({
    fundId: fund.id,
    date,
    version: index + 1,
  }));
  return (await view.loadAll(publicationOf, keys)).flatMap((found) => {
    const { version, quota, nav, reason, acknowledgement, failedChecks, revision } = present(
      found,
      'a version',
    );
    const detail = `NAV ${nav}${reason === null ? '' : `; restated: ${reason}`}`;
    return [
      { kind: 'publication', name: `version ${version}`, value: new Decimal(quota), detail, revision },
      ...failedChecks.map((name) => ({ kind: 'acknowledged', name, detail: acknowledgement, revision })),
    ];
  });
}

/** What had been acknowledged in the queue and, for a live day, what is still open. */
async function exceptions(then: View, { fund, date, lines, publication }: ReportedDay): Promise<Entry[]> {
  const held = new Set(lines.map(({ instrument }) => instrument));
  const all = await then.load(acknowledgementsOn, { administrator: fund.administrator, date });
  const acknowledged = [...all.values()].filter(({ fundId, subject, check }) =>
    fundId === null ? held.has(subject) || check === lateSource.code : fundId === fund.id,
  );
  const open = publication
    ? []
    : (await exceptionQueue(then, [fund], date)).filter(({ status }) => status === 'OPEN');
  return [
    ...acknowledged.map((found) => ({
      kind: 'acknowledged',
      name: describeCheck(found),
      detail: found.reason,
      revision: found.revision,
    })),
    ...open.map((found) => ({ kind: 'open exception', name: describeCheck(found) })),
  ];
}

/** @param lots the positions that share one price */
async function position(
  narrator: Narrator,
  then: View,
  marketDate: Day,
  lots: readonly PricedLine[],
): Promise<Entry[]> {
  const line = present(lots[0], 'a lot');
  const [lineage, quotes] = await Promise.all([
    line.lineage(),
    then.load(observationsInWindows, oneDay(line.instrument, marketDate)),
  ]);
  const weighed = new Set(
    lineageNodes(lineage).flatMap(({ lineage: { inputs, dropped } }) =>
      [...inputs, ...dropped.map(({ observation }) => observation)].map(describeFigure),
    ),
  );
  // An auditor will ask what the market said of a price that did not come from it.
  const isUsual = !line.price.isFallback && lineage.decisions.length === 0;
  const unused = isUsual ? [] : quotes.filter((quote) => !weighed.has(describeFigure(quote)));
  const [notUsed, explained] = await Promise.all([
    Promise.all(unused.map((quote) => narrator.figure('not used', quote))),
    narrator.lineage(lineage),
  ]);
  return [
    ...lots.map(({ quantity, value }) => ({
      kind: 'position',
      name: line.price.instrument.name,
      value,
      detail: `quantity ${quantity.toFixed()}`,
    })),
    ...priceEntries(line.price),
    ...notUsed,
    ...explained,
  ];
}

/** The whole story of a fund's day: its totals, its publications, what was let pass, and where each price came from. */
export async function lineageReport(
  view: View,
  fund: Fund,
  date: Day,
  { published, version }: { published: boolean; version?: number | null | undefined },
): Promise<Report> {
  await daysToReport(view, [fund], { from: date, to: date });
  const isPublished = published || version != null;
  const day = await (isPublished
    ? publishedDay(view, fund, date, version ?? undefined)
    : liveDay(view, fund, date));
  if (!day) {
    const what = version == null ? 'no published quota for' : `no version ${version} of its quota for`;
    throw notFound(`${fund.code} has ${isPublished ? what : 'no holdings on or before'} ${date}`);
  }
  const then = day.publication ? new View(view.sql, day.publication.inputRevision) : view;
  const marketDate = await view.evaluate((market) =>
    fund.basis === 'OPENING' ? calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1) : date,
  );
  const narrator = new Narrator(view, fund, date);
  const sections = await Promise.all([
    Promise.all([publications(view, day), exceptions(then, day)]).then((groups) => ({
      subject: fund.code,
      entries: [...totals(day), ...groups.flat()],
    })),
    ...[...groupBy(day.lines, ({ price }) => price)].map(async ([price, lots]) => ({
      subject: price.instrument.code,
      entries: await position(narrator, then, marketDate, lots),
    })),
  ]);
  for (const { code, reason, attempts } of day.unpriced)
    sections.push({
      subject: code,
      entries: [{ kind: 'unpriced', name: '', detail: reason }, ...attemptEntries(attempts)],
    });

  const rows = sections.flatMap(({ subject, entries }) =>
    entries.map(async ({ through = [], kind, name, value, detail, revision }): Promise<Cell[]> => {
      const write = revision === undefined ? undefined : await view.load(revisionById, revision);
      return [
        subject,
        through.join(' > '),
        kind,
        name,
        value,
        detail,
        write?.author,
        write?.recordedAt.toISOString(),
      ];
    }),
  );
  return {
    name: `lineage-${fund.code}-${date}-${day.publication ? `v${day.publication.version}` : 'live'}`,
    columns: ['Subject', 'Through', 'Kind', 'Name', 'Value', 'Detail', 'By', 'At'],
    rows: await Promise.all(rows),
  };
}
