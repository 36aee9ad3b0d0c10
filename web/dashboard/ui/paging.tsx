import { useState } from 'react';
import { format, words } from '../text/language';
import { TERMS } from '../text/terms';

const T = words({ of: ['of', 'de'] });

/** The API's largest page. */
export const MOST_IN_PAGE = 10_000;

/** A list grows by asking for a longer first page, so that it loads again as a whole. */
export function usePageSize(start = 200): [number, () => void] {
  const [size, setSize] = useState(start);
  return [size, () => setSize(Math.min(size * 4, MOST_IN_PAGE))];
}

export function ShowMore({
  list: { nodes, totalCount },
  onMore,
}: {
  list: { nodes: readonly unknown[]; totalCount: number };
  onMore: () => void;
}) {
  return (
    nodes.length < totalCount && (
      <p className="footer">
        {format.count(nodes.length)} {T.of} {format.count(totalCount)}{' '}
        {nodes.length < MOST_IN_PAGE && (
          <button className="link" onClick={onMore}>
            {TERMS.more}
          </button>
        )}
      </p>
    )
  );
}
