export const SVENSSON_PARAMETERS = ['BETA1', 'BETA2', 'BETA3', 'BETA4', 'LAMBDA1', 'LAMBDA2'] as const;

/** As ANBIMA prints them: the betas are fractions, and each lambda multiplies the term. */
export type SvenssonParameters = Record<(typeof SVENSSON_PARAMETERS)[number], number>;

/** The zero rate in percent, for a term in years of 252 business days. */
export function svenssonRate(
  { BETA1, BETA2, BETA3, BETA4, LAMBDA1, LAMBDA2 }: SvenssonParameters,
  years: number,
): number {
  const slope = (lambda: number): number => -Math.expm1(-lambda * years) / (lambda * years);
  const hump = (lambda: number): number => slope(lambda) - Math.exp(-lambda * years);
  return 100 * (BETA1 + BETA2 * slope(LAMBDA1) + BETA3 * hump(LAMBDA1) + BETA4 * hump(LAMBDA2));
}
