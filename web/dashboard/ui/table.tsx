import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { Decimal } from '../text/figures';
import { locale } from '../text/language';
import { Empty } from './states';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** Makes it sortable: by decimal value in a column of numbers, else by text. */
  sortBy?: (row: Row) => string | null | undefined;
  isNumber?: boolean;
  /** Left out on a phone. */
  isExtra?: boolean;
  /** Takes the room that the others leave. */
  isMain?: boolean;
}

interface Props<Row> {
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  empty?: ReactNode;
  /** Needed where a row holds a form, which must stay with it when others come and go. */
  keyOf?: (row: Row) => string;
  /** On a phone, each row becomes a block. For rows of prose. */
  stacks?: boolean;
}

interface Order {
  column: number;
  isDescending: boolean;
}

/** Past this many rows, only those in view are drawn. */
const MOST_DRAWN = 60;
const ROW_HEIGHT = 46;
const collator = new Intl.Collator(locale, { numeric: true });

/** Rows without a value come last in either direction. */
function sorted<Row>(rows: readonly Row[], { sortBy, isNumber }: Column<Row>, isDescending: boolean): Row[] {
  const keyed = rows.map((row) => {
    const text = sortBy?.(row) ?? undefined;
    return { row, text, number: isNumber && text !== undefined ? new Decimal(text) : undefined };
  });
  keyed.sort((a, b) => {
    if (a.text === undefined || b.text === undefined)
      return Number(a.text === undefined) - Number(b.text === undefined);
    const order = a.number && b.number ? a.number.comparedTo(b.number) : collator.compare(a.text, b.text);
    return isDescending ? -order : order;
  });
  return keyed.map(({ row }) => row);
}

function classOf<Row>({ isNumber, isExtra, isMain }: Column<Row>): string {
  return [isNumber && 'number', isExtra && 'wide-only', isMain && 'main'].filter(Boolean).join(' ');
}

function Heading<Row>({
  column,
  isDescending,
  onSort,
}: {
  column: Column<Row>;
  isDescending: boolean | undefined;
  onSort: (isDescending: boolean) => void;
}) {
  const direction = isDescending ? 'descending' : 'ascending';
  return (
    <th
      scope="col"
      className={classOf(column)}
      aria-sort={isDescending === undefined ? undefined : direction}
    >
      {column.sortBy ? (
        <button onClick={() => onSort(isDescending === undefined ? column.isNumber === true : !isDescending)}>
          {column.title}
        </button>
      ) : (
        column.title
      )}
    </th>
  );
}

export function Table<Row>({ columns, rows, empty, keyOf, stacks }: Props<Row>) {
  const [order, setOrder] = useState<Order>();
  // Not on `columns`, which callers write inline: a column's place says how it sorts.
  const ordered = useMemo(() => {
    const column = order && columns[order.column];
    return column ? sorted(rows, column, order.isDescending) : rows;
  }, [rows, order]);
  const frame = useRef<HTMLDivElement>(null);
  const isLong = rows.length > MOST_DRAWN;
  const virtualizer = useVirtualizer({
    enabled: isLong,
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  if (rows.length === 0) return empty === undefined ? null : <Empty>{empty}</Empty>;

  const inView = virtualizer.getVirtualItems();
  const first = isLong ? (inView[0]?.index ?? 0) : 0;
  const drawn = isLong ? ordered.slice(first, first + inView.length) : ordered;
  return (
    <div ref={frame} className={`table${isLong ? ' long' : ''}${stacks ? ' stacks' : ''}`}>
      <table aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <Heading
                key={index}
                column={column}
                isDescending={order?.column === index ? order.isDescending : undefined}
                onSort={(isDescending) => setOrder({ column: index, isDescending })}
              />
            ))}
          </tr>
        </thead>
        <tbody>
          {isLong && <tr aria-hidden style={{ height: inView[0]?.start ?? 0 }} />}
          {drawn.map((row, offset) => (
            <tr
              key={keyOf?.(row) ?? first + offset}
              aria-rowindex={first + offset + 2}
              data-index={first + offset}
              ref={isLong ? virtualizer.measureElement : undefined}
            >
              {columns.map((column, index) => (
                <td key={index} className={classOf(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
          {isLong && (
            <tr aria-hidden style={{ height: virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0) }} />
          )}
        </tbody>
      </table>
    </div>
  );
}
