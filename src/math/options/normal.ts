const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** Past this the series loses digits to cancellation, and the continued fraction is short. */
const TAIL = 2.5;

export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x - LOG_ROOT_TWO_PI);
}

/** The upper tail over the density, by Laplace's continued fraction. */
function millsRatio(x: number): number {
  let fraction = x;
  for (let term = Math.ceil(12 + 440 / (x * x)); term > 0; term--) fraction = x + term / fraction;
  return 1 / fraction;
}

/** The standard normal distribution, within 1e-15, and to 13 significant digits far into the lower tail. */
export function normalCdf(x: number): number {
  if (x <= -TAIL) return normalDensity(x) * millsRatio(-x);
  if (x >= TAIL) return 1 - normalDensity(x) * millsRatio(x);
  let [total, term] = [x, x];
  for (let odd = 3; Math.abs(term) > 1e-17; odd += 2) {
    term *= (x * x) / odd;
    total += term;
  }
  return 0.5 + total * normalDensity(x);
}

/** Stays finite where `normalCdf` underflows, for formulas that multiply it by a huge power. */
export function logNormalCdf(x: number): number {
  return x <= -TAIL ? -0.5 * x * x - LOG_ROOT_TWO_PI + Math.log(millsRatio(-x)) : Math.log(normalCdf(x));
}
