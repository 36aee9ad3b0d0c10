import { FIRST_DAY, LAST_DAY, type Day } from '../../calendar/day.js';
import type { Cell } from '../../formats/export/table.js';
import type { Fund } from '../../funds/fund.js';
import { normalizeCode } from '../../instruments/identifiers.js';
import { findInstrument } from '../../market/instruments.js';
import type { Observation, ObservationField } from '../../market/observation.js';
import { present } from '../../math/collections.js';
import { isWholeNumber } from '../../math/parse-decimal.js';
import { invalidInput, notFound, quoted } from '../../math/refusal.js';
import type { Lineage, PriceFigures } from '../../policy/price.js';
import { publishedUses, type FigureFilter } from '../../store/controls/usage.js';
import { importById } from '../../store/queries/imports.js';
import { publishedLineage, publishedPrice } from '../../store/queries/published-prices.js';
import type { View } from '../../store/view.js';
import { checkPeriod, reportedDays } from './fund-days.js';
import { describeFigure, lineageNodes } from './lineage-walk.js';
import type { Report } from './reports.js';

export interface UsageInput {
  import?: string | null | undefined;
  key?: string | null | undefined;
  source?: string | null | undefined;
  field?: ObservationField | null | undefined;
  observedOn?: Day | null | undefined;
  from?: Day | null | undefined;
  to?: Day | null | undefined;
  liveOn?: Day | null | undefined;
}

const MOST_USES = 200_000;

async function filterOf(view: View, input: UsageInput): Promise<FigureFilter> {
  const { import: id, key, source } = input;
  if (id == null && key == null) throw invalidInput('name an import, or the key of an observation');
  const file = id != null && isWholeNumber(id) ? await view.load(importById, Number(id)) : undefined;
  if (id != null && !file) throw notFound(`there is no import ${quoted(id)}`);
  return {
    importId: file?.id ?? null,
    key:
      key == null
        ? null
        : await view.evaluate((market) => findInstrument(market, key)?.code ?? normalizeCode(key)),
    source: source == null ? null : normalizeCode(source),
    field: input.field ?? null,
    date: input.observedOn ?? null,
  };
}

/** A row for each way by which a price rests on such figures. One that was weighed and dropped is no use. */
function usesIn(price: PriceFigures, lineage: Lineage, filter: FigureFilter): Cell[][] {
  const matches = (figure: Observation): boolean =>
    (Object.keys(filter) as (keyof FigureFilter)[]).every(
      (name) => (filter[name] ?? figure[name]) === figure[name],
    );
  return lineageNodes(lineage).flatMap(({ through, lineage: { inputs } }) => {
    const figures = inputs.filter(matches);
    const [first] = figures;
    if (!first) return [];
    const way = through.join(' > ') || 'directly';
    return [
      [
        price.instrument.code,
        price.value,
        way,
        figures.length,
        describeFigure(first),
        first.value,
        first.importId,
        first.line,
      ],
    ];
  });
}

/** Lineage in reverse: the prices, funds and publications that used an observation or a file. */
export async function usageReport(view: View, funds: readonly Fund[], input: UsageInput): Promise<Report> {
  const filter = await filterOf(view, input);
  const period = { from: input.from ?? FIRST_DAY, to: input.to ?? LAST_DAY };
  checkPeriod(period);
  const fundById = new Map(funds.map((fund) => [fund.id, fund]));
  const uses = await publishedUses(view, filter, { ...period, fundIds: [...fundById.keys()] }, MOST_USES + 1);
  if (uses.length > MOST_USES)
    throw invalidInput(`it was used more than ${MOST_USES} times: name a fund, a key or a shorter period`);

  const examined = new Map<PriceFigures, Promise<Cell[][]>>();
  const rowsOf = async (
    start: Cell[],
    price: PriceFigures,
    lineage: () => Promise<Lineage>,
  ): Promise<Cell[][]> => {
    const found = examined.get(price) ?? lineage().then((explained) => usesIn(price, explained, filter));
    examined.set(price, found);
    return (await found).map((cells) => [...start, ...cells]);
  };
  const live = input.liveOn
    ? await reportedDays(view, funds, { from: input.liveOn, to: input.liveOn }, false)
    : [];
  const rows = await Promise.all([
    ...uses.map(async ({ fundId, date, version, isCurrent, priceId }) =>
      rowsOf(
        [date, present(fundById.get(fundId), 'the fund').code, version, isCurrent ? 'current' : 'superseded'],
        await view.load(publishedPrice, priceId),
        () => view.load(publishedLineage, priceId),
      ),
    ),
    ...live.flatMap(({ date, fund, lines }) =>
      [...new Map(lines.map((line) => [line.price, line])).values()].map((line) =>
        rowsOf([date, fund.code, null, 'live'], line.price, () => line.lineage()),
      ),
    ),
  ]);
  return {
    name: `usage-${filter.key ?? `import-${filter.importId ?? ''}`}`,
    columns: [
      'Date',
      'Fund',
      'Version',
      'Standing',
      'Instrument',
      'Price',
      'Through',
      'Figures',
      'First figure',
      'Its value',
      'Import',
      'Line',
    ],
    rows: rows.flat(),
  };
}
