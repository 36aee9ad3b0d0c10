/**
 * The root of a continuous function between two bounds, to the last bit that bisection can tell.
 * Undefined when the function has the same sign at both.
 */
export function findRoot(f: (x: number) => number, low: number, high: number): number | undefined {
  const signAtLow = Math.sign(f(low));
  if (signAtLow === 0) return low;
  if (!(signAtLow * f(high) <= 0)) return undefined;
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (Math.sign(f(middle)) === signAtLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
